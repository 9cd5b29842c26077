"""Cells of text to names, units and numbers."""
