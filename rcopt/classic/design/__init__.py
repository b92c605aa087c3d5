"""The linear program of each Phase II run: sections 4.4 and 4.5 of the paper.

`runs` calls `optimise`, which solves a `problem` in its `sparse_form`, with the `charts`.
"""
