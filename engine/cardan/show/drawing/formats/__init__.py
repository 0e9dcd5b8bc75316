"""A finished sheet as SVG, PDF or DXF."""
