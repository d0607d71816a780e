"""Remake the tables and plots in docs/validation.md.

Usage: python -m tools.remake_validation DATA_FOLDER
"""

from pathlib import Path

from geothermal_zones.core.store.atomic import atomic_output

from .calibration_data import data_folder
from .validation_maps import map_tables
from .validation_plots import plots
from .validation_study import Study
from .validation_tables import tables

PAGE = Path(__file__).parents[1] / "docs" / "validation.md"


def with_tables(page: str, made: dict[str, str]) -> str:
    """Put each table between its ``<!-- name -->`` and the next ``<!-- end -->``."""
    for name, table in made.items():
        before, rest = page.split(f"<!-- {name} -->")
        page = f"{before}<!-- {name} -->\n{table}\n\n{rest[rest.index('<!-- end -->') :]}"
    return page


def main() -> None:
    data = data_folder()
    study = Study(data)
    page = with_tables(PAGE.read_text("utf-8"), tables(study) | map_tables(study, data))
    with atomic_output(PAGE) as draft:
        draft.write_text(page, "utf-8")
    for name, figure in plots(study).items():
        with atomic_output(PAGE.parent / "images" / f"validation_{name}.png") as draft:
            figure.savefig(draft, dpi=100, metadata={"Software": None})


if __name__ == "__main__":
    main()
