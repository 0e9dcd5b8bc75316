"""Pictures of the installation."""
