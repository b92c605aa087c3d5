"""The lower and the upper bound on the collapse load."""
