# A frame that cracks, yields and sways. Run it with: rcopt design THIS_FILE
rcopt: 1
title: Portal with a deflection limit
materials:
  concrete: {strength: 30, creep: 1.8}        # N/mm2; also law, peak_strain, strain_limit
  steel: {strength: 500, strain_limit: 0.02}  # hardening: 1.05 gives a rising top branch
sections:                                     # mm
  beam: {width: 300, depth: 600, cover: 30, flange_width: 1000, flange_depth: 150}
  column: {width: 300, depth: 400, cover: 30}
frame: {bays: [8], storeys: [4.5], beams: beam, columns: column}   # members B1, C1 and C2
loads:
  dead: [self_weight, {member: beams, udl: 18}]
  live: [{member: beams, udl: 12}]
  wind: [{floor: all, right: 20}]
combinations: auto

deflections:
  - {member: B1, span_ratio: 250}             # from its supports; quasi-permanent, with creep
  - {member: C1, limit: 20 mm, relative_to: ground, combinations: characteristic, creep: 0}

# nonlinear: {element_length: 0.4, objective: {cost: 1, carbon: 0.5}}

method: nonlinear
steel_types:
  columns:
    area: 443.85
    min: 227
    max: 2400
    layers:
      - {member: C1, face: both}
      - {member: C2, face: both}
  span:
    area: 2065.57
    min: 600
    max: 4000
    layers:
      - {member: B1, face: bottom}
  hangers:
    area: 249
    min: 249
    max: 7200
    layers:
      - {member: B1, face: top}
  corners:
    area: 134.35
    min: 0
    max: 7200
    cost: 1.2
    layers:
      - {member: B1, face: top, from: 0, to: 2}
      - {member: B1, face: top, from: 6, to: 8}
