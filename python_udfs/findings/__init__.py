"""Faults that a campaign's intervals show, and how far each moves the factors. See docs/findings.md."""
