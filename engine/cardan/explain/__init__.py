"""Result records: the answer with its reasons, and what would change it."""
