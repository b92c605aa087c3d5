# Bars that release 2c0f67a printed and passed, though they are too few. See known_faults.py.

leaning_column:
  deck:
    materials: {concrete: 30, steel: 500}
    sections:
      post: {width: 400, depth: 400, cover: 30}
      beam: {width: 300, depth: 500, cover: 30}
    nodes: {A: [0, 0], B: [0, 5], C: [6, 5], D: [6, 0]}
    members:
      C1: {from: A, to: B, section: post}
      B1: {from: B, to: C, section: beam, release: both}
      C2: {from: D, to: C, section: post}
    supports: {A: fixed, D: pinned}
    loads:
      dead: [{node: B, down: 50}, {node: C, down: 600}]
      wind: [{node: B, right: 2}]
    combinations: auto
  bars:
    - {member: C1, face: bottom, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C1, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C1, face: links, count: 4, diameter_mm: 8, from: 0, to: 0.4, spacing_mm: 125, legs: 2}
    - {member: C1, face: links, count: 19, diameter_mm: 8, from: 0.4, to: 4.6, spacing_mm: 225, legs: 2}
    - {member: C1, face: links, count: 4, diameter_mm: 8, from: 4.6, to: 5, spacing_mm: 125, legs: 2}
    - {member: B1, face: bottom, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 6.45, bends: [0.45, 0.45]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.65, to: 6.65, bends: [0.65, 0.65]}
    - {member: B1, face: links, count: 19, diameter_mm: 8, from: 0, to: 6, spacing_mm: 325, legs: 2}
    - {member: C2, face: bottom, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C2, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C2, face: links, count: 4, diameter_mm: 8, from: 0, to: 0.4, spacing_mm: 125, legs: 2}
    - {member: C2, face: links, count: 19, diameter_mm: 8, from: 0.4, to: 4.6, spacing_mm: 225, legs: 2}
    - {member: C2, face: links, count: 4, diameter_mm: 8, from: 4.6, to: 5, spacing_mm: 125, legs: 2}

leaning_lightly:
  deck:
    materials: {concrete: 30, steel: 500}
    sections:
      post: {width: 400, depth: 400, cover: 30}
      beam: {width: 300, depth: 500, cover: 30}
    nodes: {A: [0, 0], B: [0, 5], C: [6, 5], D: [6, 0]}
    members:
      C1: {from: A, to: B, section: post}
      B1: {from: B, to: C, section: beam, release: both}
      C2: {from: D, to: C, section: post}
    supports: {A: fixed, D: pinned}
    loads:
      dead: [{node: B, down: 30}, {node: C, down: 140}]
      wind: [{node: B, right: 8}]
    combinations: auto
  bars:
    - {member: C1, face: bottom, layer: 1, count: 2, diameter_mm: 16, from: -0.6, to: 5.6, bends: [0.6]}
    - {member: C1, face: top, layer: 1, count: 2, diameter_mm: 16, from: -0.6, to: 5.6, bends: [0.6]}
    - {member: C1, face: links, count: 3, diameter_mm: 8, from: 0, to: 0.4, spacing_mm: 175, legs: 2}
    - {member: C1, face: links, count: 17, diameter_mm: 8, from: 0.4, to: 4.6, spacing_mm: 250, legs: 2}
    - {member: C1, face: links, count: 3, diameter_mm: 8, from: 4.6, to: 5, spacing_mm: 175, legs: 2}
    - {member: B1, face: bottom, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 6.45, bends: [0.45, 0.45]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.65, to: 6.65, bends: [0.65, 0.65]}
    - {member: B1, face: links, count: 19, diameter_mm: 8, from: 0, to: 6, spacing_mm: 325, legs: 2}
    - {member: C2, face: bottom, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C2, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.45, to: 5.45, bends: [0.45]}
    - {member: C2, face: links, count: 4, diameter_mm: 8, from: 0, to: 0.4, spacing_mm: 125, legs: 2}
    - {member: C2, face: links, count: 19, diameter_mm: 8, from: 0.4, to: 4.6, spacing_mm: 225, legs: 2}
    - {member: C2, face: links, count: 4, diameter_mm: 8, from: 4.6, to: 5, spacing_mm: 125, legs: 2}

sway_portal:
  deck:
    materials: {concrete: 30, steel: 500}
    sections:
      beam: {width: 300, depth: 500, cover: 30}
      column: {width: 350, depth: 350, cover: 30}
    nodes: {A: [0, 0], B: [0, 4.5], C: [6, 4.5], D: [6, 0]}
    members:
      C1: {from: A, to: B, section: column}
      B1: {from: B, to: C, section: beam}
      C2: {from: D, to: C, section: column}
    supports: {A: pinned, D: pinned}
    loads:
      dead: [self_weight, {member: B1, udl: 10}, {node: [B, C], down: 220}]
      wind: [{node: B, right: 20}]
    combinations: auto
  bars:
    - {member: B1, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -0.55, to: 6.55, bends: [0.55, 0.55]}
    - {member: B1, face: bottom, layer: 1, count: 1, diameter_mm: 16, from: -0.6, to: 6.6, bends: [0.6, 0.6]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.65, to: 6.65, bends: [0.65, 0.65]}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 12, from: -0.65, to: 2.9, bends: [0.65]}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 12, from: 3.1, to: 6.65, bends: [0.65]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 12, from: -0.65, to: 2.15, bends: [0.65]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 12, from: 3.85, to: 6.65, bends: [0.65]}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 12, from: -0.65, to: 1.4, bends: [0.65]}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 12, from: 4.6, to: 6.65, bends: [0.65]}
    - {member: B1, face: links, count: 19, diameter_mm: 8, from: 0, to: 6, spacing_mm: 325, legs: 2}
    - {member: C1, face: bottom, layer: 1, count: 2, diameter_mm: 28, from: -1.05, to: 5.55, bends: [1.05]}
    - {member: C1, face: top, layer: 1, count: 2, diameter_mm: 28, from: -1.05, to: 5.55, bends: [1.05]}
    - {member: C1, face: links, count: 23, diameter_mm: 8, from: 0, to: 4.5, spacing_mm: 200, legs: 2}
    - {member: C2, face: bottom, layer: 1, count: 2, diameter_mm: 28, from: -1.05, to: 5.55, bends: [1.05]}
    - {member: C2, face: top, layer: 1, count: 2, diameter_mm: 28, from: -1.05, to: 5.55, bends: [1.05]}
    - {member: C2, face: links, count: 23, diameter_mm: 8, from: 0, to: 4.5, spacing_mm: 200, legs: 2}

balcony:
  deck:
    materials: {concrete: 30, steel: 500}
    sections:
      beam: {width: 300, depth: 600, cover: 30}
    nodes: {A: [0, 0], B: [8, 0], C: [11, 0]}
    members:
      B1: {from: A, to: B, section: beam}
      B2: {from: B, to: C, section: beam}
    supports: {A: pinned, B: roller}
    loads:
      dead: [self_weight, {member: B1, udl: 14}]
      live: [{member: B2, udl: 24}]
      snow: [{member: B2, udl: 20}]
    combinations: auto
  bars:
    - {member: B1, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -0.55, to: 8.4, bends: [0.55]}
    - {member: B1, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -0.55, to: 8.55, bends: [0.55]}
    - {member: B1, face: bottom, layer: 1, count: 1, diameter_mm: 14, from: -0.55, to: 7.55, bends: [0.55]}
    - {member: B1, face: bottom, layer: 1, count: 1, diameter_mm: 14, from: 0.45, to: 7.55, bends: []}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 14, from: -0.75, to: 4.55, bends: [0.75]}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 14, from: 3.45, to: 11.75, bends: [0.75]}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 16, from: 4.15, to: 11, bends: []}
    - {member: B1, face: top, layer: 1, count: 2, diameter_mm: 16, from: 5.15, to: 10.55, bends: []}
    - {member: B1, face: top, layer: 1, count: 1, diameter_mm: 16, from: 5.15, to: 10.15, bends: []}
    - {member: B1, face: top, layer: 2, count: 1, diameter_mm: 16, from: 6.15, to: 9.7, bends: []}
    - {member: B1, face: links, count: 22, diameter_mm: 8, from: 0, to: 8, spacing_mm: 375, legs: 2}
    - {member: B2, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -0.4, to: 3.55, bends: [0.55]}
    - {member: B2, face: links, count: 3, diameter_mm: 8, from: 0, to: 0.75, spacing_mm: 275, legs: 2}
    - {member: B2, face: links, count: 6, diameter_mm: 8, from: 0.75, to: 3, spacing_mm: 375, legs: 2}

grillage_pattern:
  deck:
    type: grillage
    materials: {concrete: 30, steel: 500}
    sections:
      s: {width: 300, depth: 600, cover: 30}
      g: {width: 400, depth: 900, cover: 30}
    nodes: {W: [0, 2], X: [5, 2], E: [10, 2], S: [5, 0], N: [5, 4]}
    members:
      WX: {from: W, to: X, section: s}
      XE: {from: X, to: E, section: s}
      SX: {from: S, to: X, section: g}
      XN: {from: X, to: N, section: g}
    supports: {W: pinned, E: pinned, S: pinned, N: pinned}
    loads:
      dead: [self_weight, {member: [WX, XE], udl: 5}]
      live: [{member: [WX, XE], udl: 60}]
    combinations: auto
  bars:
    - {member: WX, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -0.55, to: 4.3, bends: [0.55]}
    - {member: WX, face: links, count: 10, diameter_mm: 8, from: 0, to: 3.75, spacing_mm: 400, legs: 3}
    - {member: WX, face: links, count: 5, diameter_mm: 8, from: 3.75, to: 5, spacing_mm: 250, legs: 3}
    - {member: XE, face: bottom, layer: 1, count: 4, diameter_mm: 14, from: -5.55, to: 5.55, bends: [0.55, 0.55]}
    - {member: XE, face: top, layer: 1, count: 2, diameter_mm: 14, from: -5.75, to: 5.75, bends: [0.75, 0.75]}
    - {member: XE, face: top, layer: 1, count: 1, diameter_mm: 14, from: -3.25, to: 3.25, bends: []}
    - {member: XE, face: top, layer: 1, count: 3, diameter_mm: 14, from: -2, to: 2, bends: []}
    - {member: XE, face: top, layer: 2, count: 2, diameter_mm: 14, from: -2, to: 2, bends: []}
    - {member: XE, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: 0.7, to: 5.55, bends: [0.55]}
    - {member: XE, face: links, count: 5, diameter_mm: 8, from: 0, to: 1.25, spacing_mm: 250, legs: 3}
    - {member: XE, face: links, count: 10, diameter_mm: 8, from: 1.25, to: 5, spacing_mm: 400, legs: 3}
    - {member: SX, face: links, count: 3, diameter_mm: 10, from: 0, to: 1.5, spacing_mm: 575, legs: 3}
    - {member: SX, face: links, count: 1, diameter_mm: 10, from: 1.5, to: 2, spacing_mm: 600, legs: 3}
    - {member: XN, face: bottom, layer: 1, count: 2, diameter_mm: 14, from: -2.55, to: 2.55, bends: [0.55, 0.55]}
    - {member: XN, face: bottom, layer: 1, count: 4, diameter_mm: 20, from: -2.75, to: 2.75, bends: [0.75, 0.75]}
    - {member: XN, face: bottom, layer: 1, count: 1, diameter_mm: 20, from: -2.05, to: 2.05, bends: [0.05, 0.05]}
    - {member: XN, face: top, layer: 1, count: 2, diameter_mm: 12, from: -2.65, to: 2.65, bends: [0.65, 0.65]}
    - {member: XN, face: top, layer: 1, count: 2, diameter_mm: 14, from: -2.75, to: 2.75, bends: [0.75, 0.75]}
    - {member: XN, face: links, count: 1, diameter_mm: 10, from: 0, to: 0.5, spacing_mm: 600, legs: 3}
    - {member: XN, face: links, count: 3, diameter_mm: 10, from: 0.5, to: 2, spacing_mm: 575, legs: 3}
