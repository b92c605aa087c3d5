"""Concrete beams, frames and grillages, designed, detailed and checked to a code."""
