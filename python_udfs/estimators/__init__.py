"""Emission factors of the fleet and of light and heavy duty, with their intervals."""
