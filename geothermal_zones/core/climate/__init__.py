"""From station records to station parameters."""
