"""Lognormal modes of particle size distributions."""
