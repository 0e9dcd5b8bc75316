"""Files, units and validation: what users wrote becomes typed data, or an InputError."""
