"""The 3D model of a shaft."""
