"""This task turns a load log into the keys of a duty."""
