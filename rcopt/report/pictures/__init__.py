"""Pictures as SVG, drawn from result objects.

They are written directly and not through a plotting library, which takes about 35 ms for each pair
of axes: four seconds for the columns of a 20-storey frame.
"""
