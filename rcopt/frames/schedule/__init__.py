"""The bar schedule. `shapes` has the cut lengths, `table` the marks, and `bvbs` the machine's
file."""
