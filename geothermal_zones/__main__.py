"""Run the command line as ``python -m geothermal_zones``."""

from .cli.app import main

if __name__ == "__main__":
    main()
