"""Tables that are no time series."""
