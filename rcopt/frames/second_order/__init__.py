"""Imperfections, sway, and the fibre model of a concrete frame."""
