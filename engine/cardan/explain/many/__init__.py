"""Short answers for many duties at once."""
