"""A frame so tall that rounding builds up in the simplex method."""

import rcopt
from benchmarks.classic_speed import tall_deck


def test_a_frame_of_forty_storeys_passes_its_check(load):
    assert rcopt.design(load(tall_deck(40, 10, "case1"))).status == "ok"
