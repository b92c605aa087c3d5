"""Elevations and cross-sections with their bars, for the DXF drawing and for the report."""
