"""Views of the records: text, tables, charts and the report."""
