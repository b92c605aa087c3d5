"""Least steel by nonlinear analysis, after Štěpánek and Laníková (2010).

Read `commands` first. `deck` reads the steel types and deflection limits, and `frame` makes the
fibre model, which `analysis` solves with `rcopt.statics.fibre`. `design.method` varies the areas
by sequential linear programming, `check` analyses the answer afresh, and `listing` prints it.
"""
