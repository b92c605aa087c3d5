"""Reading a slab deck, and writing a designed one."""
