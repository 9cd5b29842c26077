"""The raw schema: its tables, its migrations, and the landing of files and settings in it."""
