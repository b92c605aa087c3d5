rcopt: 1
title: Three-span floor beam
code: ec2
materials: {concrete: 30, steel: 500}       # characteristic strengths, N/mm2
sections:                                   # mm; cover is to the links
  beam: {width: 300, depth: 600, cover: 30, flange_width: 1400, flange_depth: 180}
beam: {spans: [7.5, 6, 7.5], section: beam} # members B1, B2, B3 on knife edges
loads:
  dead: [self_weight, {member: beams, udl: 22}]
  live: [{member: beams, udl: 24}]
combinations: auto                          # the code's, from the cases dead, live and wind

method: limit
bars:
  B1:
    - {face: bottom, count: 2, diameter: 14, from: -0.55, to: 21.55}
    - {face: bottom, count: 1, diameter: 25, from: -0.9, to: 8.4}
    - {face: bottom, count: 1, diameter: 25, from: -0.9, to: 7.5}
    - {face: bottom, count: 1, diameter: 25, from: 0, to: 6.55}
    - {face: top, count: 2, diameter: 14, from: -0.75, to: 21.75}
    - {face: top, count: 1, diameter: 16, from: 3.85, to: 17.15}
    - {face: top, count: 3, diameter: 16, from: 4.8, to: 16.2}
    - {face: top, count: 1, diameter: 16, from: 4.8, to: 9.85, layer: 2}
    - {face: top, count: 1, diameter: 16, from: 5.7, to: 9.85, layer: 2}
    - {face: top, count: 1, diameter: 16, from: 5.7, to: 9.1, layer: 2}
  B2:
    - {face: top, count: 1, diameter: 16, from: 3.65, to: 8.7, layer: 2}
    - {face: top, count: 1, diameter: 16, from: 3.65, to: 7.8, layer: 2}
    - {face: top, count: 1, diameter: 16, from: 4.4, to: 7.8, layer: 2}
  B3:
    - {face: bottom, count: 1, diameter: 25, from: -0.9, to: 8.4}
    - {face: bottom, count: 1, diameter: 25, from: 0, to: 8.4}
    - {face: bottom, count: 1, diameter: 25, from: 0.95, to: 7.5}
links:
  B1:
    - {diameter: 8, legs: 3, spacing: 300, from: 0, to: 1.88}
    - {diameter: 8, legs: 3, spacing: 400, from: 1.88, to: 5.62}
    - {diameter: 8, legs: 3, spacing: 225, from: 5.62, to: 7.5}
  B2:
    - {diameter: 8, legs: 2, spacing: 175, from: 0, to: 1.5}
    - {diameter: 8, legs: 2, spacing: 350, from: 1.5, to: 4.5}
    - {diameter: 8, legs: 2, spacing: 175, from: 4.5, to: 6}
  B3:
    - {diameter: 8, legs: 3, spacing: 225, from: 0, to: 1.88}
    - {diameter: 8, legs: 3, spacing: 400, from: 1.88, to: 5.62}
    - {diameter: 8, legs: 3, spacing: 300, from: 5.62, to: 7.5}
