import pytest

import rcopt


@pytest.fixture
def check(load):
    return lambda deck, method=None: rcopt.check(load(deck), method=method).check


@pytest.fixture
def uses(check):
    """The greatest utilisation of each rule, in one member or in any."""

    def find(deck, member=None, method=None):
        found = check(deck, method).utilisations
        in_order = sorted(found, key=lambda each: -round(each.ratio, 9))
        return {each.rule: each for each in reversed(in_order) if member in (None, each.member)}

    return find
