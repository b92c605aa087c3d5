title: Every word that names an action
materials: {concrete: 30, steel: 500}
sections:
  beam: {width: 300, depth: 550, cover: 30, flange_width: 1200, flange_depth: 150}
  column: {width: 400, depth: 400, cover: 35}
frame: {bays: [6, 5], storeys: [3.5], beams: beam, columns: column}
loads:
  self weight: [self_weight]
  permanent: [{member: beams, udl: 14}]
  finishes: [{member: beams, udl: 6}]
  imposed: [{member: beams, udl: 12}]
  snow: [{member: beams, udl: 4}]
  wind: [{floor: all, right: 12}]
  settlement: [{node: N2, settlement: 2 mm}]
combinations: auto

method: limit
bars:
  B1:
    - {face: bottom, count: 2, diameter: 14, from: -0.55, to: 11.55}
    - {face: bottom, count: 1, diameter: 12, from: -0.45, to: 10.85}
    - {face: bottom, count: 2, diameter: 12, from: 0.3, to: 5.7}
    - {face: top, count: 2, diameter: 14, from: -0.75, to: 11.75}
    - {face: top, count: 1, diameter: 12, from: -0.65, to: 2.15}
    - {face: top, count: 2, diameter: 12, from: 3.85, to: 7.9}
    - {face: top, count: 1, diameter: 12, from: -0.65, to: 1.4}
    - {face: top, count: 1, diameter: 12, from: 4.6, to: 7.9}
    - {face: top, count: 1, diameter: 12, from: 4.6, to: 7.25}
  B2:
    - {face: top, count: 1, diameter: 12, from: 3.1, to: 5.65}
  C1:
    - {face: bottom, count: 3, diameter: 16, from: -0.6, to: 4.1}
    - {face: top, count: 3, diameter: 16, from: -0.6, to: 4.1}
  C2:
    - {face: bottom, count: 2, diameter: 14, from: -0.55, to: 4.05}
    - {face: top, count: 2, diameter: 14, from: -0.55, to: 4.05}
  C3:
    - {face: bottom, count: 3, diameter: 14, from: -0.55, to: 4.05}
    - {face: top, count: 3, diameter: 14, from: -0.55, to: 4.05}
links:
  B1:
    - {diameter: 8, legs: 2, spacing: 275, from: 0, to: 1.5}
    - {diameter: 8, legs: 2, spacing: 375, from: 1.5, to: 4.5}
    - {diameter: 8, legs: 2, spacing: 250, from: 4.5, to: 6}
  B2:
    - {diameter: 8, legs: 2, spacing: 300, from: 0, to: 1.25}
    - {diameter: 8, legs: 2, spacing: 375, from: 1.25, to: 3.75}
    - {diameter: 8, legs: 2, spacing: 325, from: 3.75, to: 5}
  C1:
    - {diameter: 8, legs: 2, spacing: 175, from: 0, to: 0.4}
    - {diameter: 8, legs: 2, spacing: 250, from: 0.4, to: 3.1}
    - {diameter: 8, legs: 2, spacing: 175, from: 3.1, to: 3.5}
  C2:
    - {diameter: 8, legs: 2, spacing: 150, from: 0, to: 0.4}
    - {diameter: 8, legs: 2, spacing: 250, from: 0.4, to: 3.1}
    - {diameter: 8, legs: 2, spacing: 150, from: 3.1, to: 3.5}
  C3:
    - {diameter: 8, legs: 2, spacing: 150, from: 0, to: 0.4}
    - {diameter: 8, legs: 2, spacing: 250, from: 0.4, to: 3.1}
    - {diameter: 8, legs: 2, spacing: 150, from: 3.1, to: 3.5}
