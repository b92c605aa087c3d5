"""Choosing bars and links for the steel that is required."""
