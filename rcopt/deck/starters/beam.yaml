# A continuous concrete beam to Eurocode 2. Run it with: rcopt design THIS_FILE
rcopt: 1
title: Two spans and a balcony
code: ec2
method: limit                               # or elastic, rigid-plastic, shakedown, nonlinear
materials: {concrete: 30, steel: 500}       # characteristic strengths, N/mm2

sections:                                   # mm; cover is to the links
  floor: {width: 300, depth: 550, cover: 30, flange_width: 1200, flange_depth: 160}
beam:                                       # members B1, B2, ... and nodes N1, N2, ...
  spans: [6.5, 7, 1.8]                      # m
  support_width: 300                        # mm
  section: floor                            # or a list, one a span
  right: free                               # an end is roller, pinned, fixed or free

loads:                                      # characteristic; kN/m and kN, downward
  dead: [self_weight, {member: beams, udl: 18}, {member: B1, point: 30, at: 2.5}]
  live: [{member: beams, udl: 15}]
combinations: auto                          # EN 1990, with the live load patterned
