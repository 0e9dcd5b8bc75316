"""The duty: its model, checks, loading, rows and geometry."""
