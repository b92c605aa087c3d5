"""Cross-sections and code clauses. Nothing here knows of a structure.

Sizes are in mm, areas in mm2, stresses in N/mm2, forces in kN and moments in kNm.
"""
