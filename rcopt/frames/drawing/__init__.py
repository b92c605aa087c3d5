"""Elevations and cross-sections with their bars, in DXF."""
