"""Least steel under strain and deflection limits, after Štěpánek and Laníková (2010)."""
