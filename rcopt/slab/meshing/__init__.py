"""Meshes of triangles: the first one, and its refinement."""
