"""Files of published emission factors, to checked rows."""
