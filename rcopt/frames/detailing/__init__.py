"""Choosing bars and links. Read `cages` first.

`demands` samples what each place needs. For one face of a beam, `ladder` lists the bars that fit,
`curtailment` stops them, `anchorage` ends them and `laps` joins them. `like_lines` lets members
share a cage.
"""
