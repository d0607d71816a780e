"""Maps, reports and the web page."""
