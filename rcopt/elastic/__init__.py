"""`rcopt analyse`: the linear elastic analysis of any frame, truss or grillage."""
