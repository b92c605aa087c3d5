"""`rcopt analyse`: the linear elastic analysis of any frame, truss or grillage.

It follows no one paper. The other subjects call `analysis`; read that, then `listing`.
"""
