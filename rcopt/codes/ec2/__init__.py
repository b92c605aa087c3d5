"""EN 1992-1-1:2004, one function a clause. A bare number in a docstring is one of its clauses."""
