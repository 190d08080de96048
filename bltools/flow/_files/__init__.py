"""Reading tables and edges from the files that people really have."""
