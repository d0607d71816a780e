"""From a field to snapped zones."""
