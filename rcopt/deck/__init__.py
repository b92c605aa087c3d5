"""What the readers of all decks share. Errors name the file and the line.

A file becomes `text`, then a `tree`, which the rules of `values` and `blocks` read.
"""
