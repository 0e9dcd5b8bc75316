"""The formulas of rules/, evaluated on arrays of duties and parts."""
