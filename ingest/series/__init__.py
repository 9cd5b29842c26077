"""What a format makes of a file, and the series that a source takes from it."""
