"""The linear program of each Phase II run: sections 4.4 and 4.5 of the paper."""
