"""Plane frames of layered sections, with second-order effects.

An element has three stations, at its ends and its middle, whose forces follow from statics alone.
Arrays run over load states first, and then over stations and elements.
"""
