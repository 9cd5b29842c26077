"""Correlations, cycles, lines and trends."""
