"""Tables: CSV, TSV and spreadsheets, read as rows and written from rows."""
