"""Keys, values, entries and tables, for any model."""
