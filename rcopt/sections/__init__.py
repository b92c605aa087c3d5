"""The mechanics of cross-sections. Nothing here knows of a structure or of a code.

Sizes are in mm, areas in mm2, stresses in N/mm2, forces in kN and moments in kNm.
"""
