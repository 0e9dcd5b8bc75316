"""The catalogue: its model, loading, merging and prices."""
