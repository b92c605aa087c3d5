"""Decks of members, which serve three subjects: `plastic`, `frames` and `nonlinear`."""
