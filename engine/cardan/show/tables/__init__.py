"""Results and catalogues as tables and files."""
