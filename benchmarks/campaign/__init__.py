"""Seeded decks aimed at weak places, and a judge of the printed bars that imports nothing of rcopt.

Units are m and kN throughout, so stresses are in kN/m2. Clauses are those of EN 1992-1-1:2004.
"""
