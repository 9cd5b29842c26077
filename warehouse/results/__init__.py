"""A warehouse's results, as text and by SQL."""
