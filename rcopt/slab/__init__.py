"""Slabs by limit analysis: Pedersen (1979), doi:10.5169/seals-23562, and a quadratic element.

Read `commands` and `model`, then `bounds` (the collapse load, from `equilibrium` and `yielding`),
`design` (the least steel, from `method`), `check` and `listing`. `verify` proves each bound.

A tensor is stored as (xx, yy, xy). Deflections and loads are positive downward, and moments and
curvatures in sagging. Arrays with an axis for the face hold the bottom first.
"""
