# No concrete here: a section is a stiffness and a plastic resistance.
rcopt: 1
title: Two equal spans
nodes: {A: [0, 0], B: [12, 0], C: [24, 0]}
supports: {A: pinned, B: roller, C: roller}   # or fixed, or a list out of x, y, rotation
sections:
  girder: {EI: 50000, resistance: 432}        # check reads the resistance, design finds it
members:                                      # members of one group share one resistance
  AB: {from: A, to: B, section: girder, group: main}
  BC: {from: B, to: C, section: girder, group: main}

loads:
  left: [{member: AB, point: 100, at: 6}]     # point and udl act downward unless given a direction
  right: [{member: BC, point: 100, at: 6}]
combinations:
  none: {}
  left: {left: 1}
  right: {right: 1}
  both: {left: 1, right: 1}

method: shakedown
resistances: {main: 237.50000000000006}
