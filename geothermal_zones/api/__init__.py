"""The calls behind the commands: paths and data frames in, results out."""
