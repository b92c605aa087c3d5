"""What the DXF drawings of all subjects share."""
