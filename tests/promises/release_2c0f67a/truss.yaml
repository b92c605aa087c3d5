# Half of the truss of Anderheggen and Thürlimann (1966), recovered from their table of bar forces.
rcopt: 1
title: Four-span Warren truss
type: truss
nodes:
  b0: [0, 0]
  b1: [5, 0]
  b2: [10, 0]
  b3: [15, 0]
  b4: [20, 0]
  b5: [25, 0]
  t0: [2.5, 4]
  t1: [7.5, 4]
  t2: [12.5, 4]
  t3: [17.5, 4]
  t4: [22.5, 4]
  axis: [25, 4]
supports: {b0: roller, b2: roller, b5: pinned, axis: pinned}
sections:
  bar: {EA: 100000}
members:
  1: {from: b0, to: b1, section: bar}
  2: {from: b1, to: b2, section: bar}
  3: {from: b2, to: b3, section: bar}
  4: {from: b3, to: b4, section: bar}
  5: {from: b4, to: b5, section: bar}
  6: {from: t0, to: t1, section: bar}
  7: {from: t1, to: t2, section: bar}
  8: {from: t2, to: t3, section: bar}
  9: {from: t3, to: t4, section: bar}
  10: {from: t4, to: axis, section: bar}
  11: {from: b0, to: t0, section: bar}
  12: {from: t0, to: b1, section: bar}
  13: {from: b1, to: t1, section: bar}
  14: {from: t1, to: b2, section: bar}
  15: {from: b2, to: t2, section: bar}
  16: {from: t2, to: b3, section: bar}
  17: {from: b3, to: t3, section: bar}
  18: {from: t3, to: b4, section: bar}
  19: {from: b4, to: t4, section: bar}
  20: {from: t4, to: b5, section: bar}

loads:
  dead: [{node: [b1, b3, b4, t0, t1, t2, t3, t4], down: 1}]
  P1: [{node: b1, down: 6}]
  P2: [{node: b3, down: 6}]
  P3: [{node: b4, down: 6}]
combinations:
  I: {dead: 1, P1: 1}
  II: {dead: 1, P2: 1}
  III: {dead: 1, P3: 1}

method: shakedown
resistances: {'1': 2.221418081182793, '2': 1.3932281624657903, '3': 0.7354564897252185, '4': 2.7966445690844304,
  '5': 1.39216735155636, '6': 3.817836162365585, '7': 3.107637549954388, '8': 3.9535505294048248,
  '9': 3.177964221614157, '10': 5.133223857745056, '11': 4.191363252857569, '12': 3.012115611350494,
  '13': 5.242617879199034, '14': 6.42186552070611, '15': 7.251135331811318, '16': 6.0718876903042425,
  '17': 2.1828458002452855, '18': 3.362093441752361, '19': 7.251135331811319, '20': 8.430382973318396}
