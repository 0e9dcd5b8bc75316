"""The views of a shaft, and the sheet that holds them."""
