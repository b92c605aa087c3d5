# A slab. Run it with: rcopt design THIS_FILE
rcopt: 1
title: Two bays over a wall
code: ec2
materials: {concrete: 30, steel: 500}         # fck and fyk, N/mm2

slab:
  outline: [[0, 0], [10, 0], [10, 6], [0, 6]] # m; any polygon
  edges: [simple, simple, free, simple]       # the first runs from corner 1 to corner 2;
                                              # or clamped, or symmetry
  walls:
    - {from: [5, 0], to: [5, 6]}
  # columns: [{at: [2.5, 6], size: [400, 400]}]
  # holes: [[[1, 1], [2, 1], [2, 2], [1, 2]]]
  depth: 200                                  # mm
  cover: 25
  zones:                                      # leave these out, and rcopt proposes some
    - {name: bottom mat, face: bottom, angles: [0, 90]}   # the first angle lies outermost
    - {name: top mat, face: top, angles: [0, 90]}
    - {name: over the wall, face: top, angles: [0], region: [[3.8, 0], [6.2, 0], [6.2, 6], [3.8, 6]]}

loads:                                        # downward
  dead: [self_weight, {pressure: 2}]          # kN/m2
  live:
    - {pressure: 7.5}
    - {line: 5, from: [0, 6], to: [10, 6]}    # kN/m
    # - {point: 20, at: [2.5, 3]}             # kN
  left: [{pressure: 7.5, region: [[0, 0], [5, 0], [5, 6], [0, 6]]}]
combinations:
  full: {dead: 1.35, live: 1.5}
  left bay: {dead: 1.35, left: 1.5}

method: limit
steel:
  bottom mat:
    - {diameter: 8, spacing: 150}
    - {diameter: 8, spacing: 200}
  top mat:
    - {diameter: 8, spacing: 190}
    - {diameter: 8, spacing: 200}
  over the wall:
    - {diameter: 12, spacing: 120}
