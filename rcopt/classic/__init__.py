"""Limit design of frames: Krishnamoorthy and Munro (1973), doi:10.5169/seals-25622.

Equation and section numbers in this package are the paper's. Read `commands`, then `model` (the
Phase I and II data), `statics`, `design` (from `runs`), `check` and `listing`.
"""
