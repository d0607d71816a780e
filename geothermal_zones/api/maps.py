"""Draw a map, or export it for another program."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..core.errors import InputError
from ..core.i18n import current_language, language, tr
from ..core.option_checks import require_range
from ..core.option_names import without_options
from ..core.store.atomic import PathLike, check_output
from ..core.store.zoning_file import read_zoning
from ..core.style.framing import framed
from ..core.style.map_content import thematic_map, with_backdrop
from ..core.style.thematic import ThematicMap
from ..core.ukraine.bundled import UKRAINE
from ..core.ukraine.named_maps import NAMED_MAPS, named_map
from ..core.zoning.result import Zoning
from ..core.zoning.valued_map import ValuedMap
from ..toolbox import TOOLBOX
from ..writers.vector import VECTOR_SUFFIXES
from .keywords import public

_PICTURES = (".png", ".svg", ".pdf")
_RASTERS = (".tif", ".tiff")
_FIELDS = ("mean", "deviation", "bound")
_SHOWS = (
    dict.fromkeys(_PICTURES, ("zones", "histograms"))
    | dict.fromkeys((".html", ".htm"), ("zones",))
    | dict.fromkeys(_RASTERS, _FIELDS)
    | dict.fromkeys(VECTOR_SUFFIXES, ("zones", "isolines"))
)


@public
def draw_map(
    zoning: Zoning | PathLike | None = None,
    output: PathLike | None = None,
    *,
    parameter: str | None = None,
    show: str | None = None,
    title: str | None = None,
    region: str | None = None,
    inset: str | Sequence[str] = (),
    numerals: bool = False,
    lang: str | None = None,
    grey: bool = False,
    cities: bool = True,
    backdrop: bool = True,
    region_names: bool = False,
    stations: bool = True,
    strips: bool = False,
    dpi: int = 300,
    calibration: PathLike | None = None,
    overwrite: bool = False,
) -> Path:
    """Draw a finished map, or export it for another program.

    Parameters
    ----------
    zoning
        A zoning, its file, or one of "bundled" (the default), "oblast-table" and "dbn-2006".
    output
        The file, whose suffix chooses a picture (.png, .svg, .pdf), a web page (.html), the
        smoothed fields (.tif) or a layer (.geojson, .shp, .kml).
    parameter
        Which named map: "delta_c0" (the default); "t_c0" or "t_w0" for "bundled"; "delta_w0" for
        the other two.
    show
        In place of the zones: "histograms" in a picture, "isolines" in a layer. In a .tif, one
        band alone: "mean", "deviation" or "bound".
    title
        Your own title.
    region
        Draw only this region, by its code or name, in a picture.
    inset
        A region to enlarge in a box, or up to four. Far islands get boxes unasked.
    numerals
        Label the zones of a picture I, II, III, from the mildest.
    grey
        Greyscale, for print.
    cities
        Name the main cities.
    backdrop
        Draw seas, main rivers and neighbouring countries in a picture of Ukraine.
    region_names
        Name the regions in a picture, where there is room.
    stations
        Mark the stations in a picture.
    strips
        Hatch the strips that snapping moved, in a picture.
    dpi
        Resolution of a .png, from 50 to 1200.
    calibration
        A calibration's file, for a web page's design values.

    Returns
    -------
    pathlib.Path
        The file written.
    """
    with language(lang or current_language()):
        path = _checked_output(output, show, overwrite=overwrite, inputs=(zoning, calibration))
        suffix = path.suffix.lower()
        require_range("dpi", dpi, 50, 1200)
        if calibration and suffix not in (".html", ".htm"):
            raise InputError(tr("{@calibration} applies to an .html map only. Leave it out."))
        if (region or inset or numerals) and (suffix not in _PICTURES or show == "histograms"):
            raise InputError(
                tr(
                    "{@region}, {@inset} and {@numerals} apply to a picture of the zones only. "
                    "Leave them out, or write .png, .svg or .pdf."
                )
            )
        valued = open_map(zoning, parameter)
        with_cities = cities and suffix in _PICTURES and show != "histograms"
        content = thematic_map(valued, cities_of=UKRAINE if with_cities else None)
        if title:
            content = replace(content, wording=replace(content.wording, title=title))
        if suffix in _PICTURES:
            from ..render.figures import save_figure
            from ..render.histograms import histograms_figure
            from ..render.map.figure import map_figure

            if show == "histograms":
                figure = histograms_figure(content, UKRAINE, grey=grey)
            else:
                content = replace(content, by_numeral=numerals)
                content = with_backdrop(content, UKRAINE) if backdrop else content
                shown = framed(content, TOOLBOX.projector, UKRAINE, region=region, insets=inset)
                figure = map_figure(
                    shown, grey=grey, stations=stations, strips=strips, region_names=region_names
                )
            save_figure(figure, path, dpi=dpi)
        elif suffix in _RASTERS:
            _export_fields(content, path, (show,) if show else _FIELDS)
        elif suffix in VECTOR_SUFFIXES:
            _export_shapes(content, path, isolines=show == "isolines", grey=grey)
        else:
            from ..render.web.page import write_web_page
            from .site_options import prepare

            own = None if _is_named(zoning) else content.zoning
            maps, _, _ = prepare({"zoning": own, "calibration": calibration})
            with without_options():  # a page's reader has none
                write_web_page(path, content, maps, grey=grey, cities=cities)
        return path


def _checked_output(
    output: PathLike | None, show: str | None, *, overwrite: bool, inputs: tuple[object, ...]
) -> Path:
    path = Path(output or "")
    shows = _SHOWS.get(path.suffix.lower())
    if shows is None:
        raise InputError(
            tr(
                "{path}: the output's name must end in one of {suffixes}.",
                path=output,
                suffixes=", ".join(_SHOWS),
            )
        )
    if show and show not in shows:
        raise InputError(
            tr(
                "A {suffix} file cannot show {show}. Choose one of: {choices}.",
                suffix=path.suffix,
                show=show,
                choices=", ".join(shows),
            )
        )
    check_output(path, overwrite=overwrite, inputs=inputs)
    if path.suffix.lower() == ".shp":
        from ..writers.vector import check_shapefile_parts

        # GDAL names a Shapefile's parts in small letters, whatever it is given.
        path = check_output(path.with_suffix(".shp"), overwrite=overwrite, inputs=inputs)
        check_shapefile_parts(path, overwrite=overwrite, inputs=inputs)
    return path


def _is_named(source: Zoning | PathLike | None) -> bool:
    return source is None or source in NAMED_MAPS


def open_map(source: Zoning | PathLike | None, parameter: str | None) -> ValuedMap:
    if _is_named(source):
        return named_map(str(source or "bundled"), parameter or "delta_c0")
    zoning = read_zoning(source) if isinstance(source, str | os.PathLike) else source
    if not isinstance(zoning, Zoning):
        raise InputError(
            tr("Give a zoning, its file, or one of: {names}.", names=", ".join(NAMED_MAPS))
        )
    if parameter not in (None, zoning.settings.parameter):
        raise InputError(
            tr(
                "This is a zoning of {own}, not of {asked}. Leave out {@parameter}.",
                own=zoning.settings.parameter,
                asked=parameter,
            )
        )
    return ValuedMap.of(zoning, "")


def _export_fields(content: ThematicMap, path: Path, bands: tuple[str, ...]) -> None:
    from ..core.zoning.surfaces import surfaces
    from ..writers.raster import write_geotiff
    from .build import kriging_fitter

    if (zoning := content.zoning) is None:
        raise InputError(tr("This map has no smoothed field. Give a zoning made by isolines."))
    grids = surfaces(zoning, TOOLBOX.projector, kriging_fitter(zoning.settings))
    write_geotiff(path, zoning, grids, bands, content.wording)


def _export_shapes(content: ThematicMap, path: Path, *, isolines: bool, grey: bool) -> None:
    from ..writers import vector as vector
    from ..writers.kml import write_kml

    features = vector.isoline_features(content) if isolines else vector.zone_features(content)
    if not features:
        raise InputError(tr("No two zones of this map meet, so it has no isolines."))
    if path.suffix.lower() == ".kml":
        write_kml(path, features, content, grey=grey)
    elif path.suffix.lower() == ".shp":
        vector.write_shapefile(path, features, content)
    else:
        vector.write_geojson(path, features, content)
