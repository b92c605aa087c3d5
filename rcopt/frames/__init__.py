"""Concrete beams, frames and grillages: one set of bars for every combination, to a code.

Read `commands` first. `structure` sorts the members into beams and columns, and `second_order` adds
lean and sway. `design` finds the least steel, `detailing` chooses bars for it, and `check` judges
those bars alone. `schedule`, `listing` and `drawing` show them.
"""
