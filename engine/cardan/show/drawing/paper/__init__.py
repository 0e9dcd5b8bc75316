"""What any drawing is made of: marks, letters and measures."""
