"""A file on disk to rows of cells: archives, encodings, delimited text, workbooks, JSON and Parquet."""
