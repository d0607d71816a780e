"""Remake ukraine/data/calibration/ukraine.json.

Usage: python -m tools.remake_calibration DATA_FOLDER
"""

from geothermal_zones.calibration.calibrate import calibrate_records
from geothermal_zones.core.store.calibration_file import write_calibration
from geothermal_zones.core.ukraine.coefficients import CALIBRATION_FILE

from .calibration_data import daily_records, data_folder, ukrainian_normals


def main() -> None:
    data = data_folder()
    calibration = calibrate_records(
        daily_records(data), name="Ukraine", territory=ukrainian_normals(data)
    )
    write_calibration(calibration, CALIBRATION_FILE, overwrite=True)
    print(*calibration.scores, *calibration.warnings, sep="\n")


if __name__ == "__main__":
    main()
