"""Rigid-plastic and shakedown design: Anderheggen and Thürlimann (1966), doi:10.5169/seals-20896.

Equation numbers in this package are the paper's. Read `commands`, then `deck`, `problem` (elastic
forces and yield planes), `design`, `check` and `listing`.
"""
