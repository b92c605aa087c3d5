"""One set of bars for every combination, to a code: optimise, detail, check, and repair."""
