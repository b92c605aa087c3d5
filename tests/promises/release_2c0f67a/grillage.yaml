rcopt: 1
title: Two crossing beams
type: grillage                    # nodes are in plan; without GJ, torsion is neglected
nodes: {W: [0, 3], E: [10, 3], S: [5, 0], N: [5, 6], X: [5, 3]}
supports: {W: pinned, E: pinned, S: pinned, N: pinned}
sections:
  beam: {EI: 50000, resistance: 120}
members:
  WX: {from: W, to: X, section: beam}
  XE: {from: X, to: E, section: beam}
  SX: {from: S, to: X, section: beam}
  XN: {from: X, to: N, section: beam}
loads:                            # with no combinations, each load case is one, at factor 1
  wheel: [{node: X, down: 100}]

method: rigid-plastic
resistances: {WX: 0, XE: 0, SX: 149.99999999999997, XN: 149.99999999999997}
