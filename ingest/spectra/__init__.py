"""Size distributions, as one array per scan."""
