"""A column about its other axis: a pin-ended strut with the eccentricity of 5.2(7)."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

import numpy as np

from .combinations import Combination, Loading, eccentricity
from .fibre_model import Problem
from .laps import Working
from .materials import CREEP_COEFFICIENT
from .reinforcement import Reinforcement
from .section import Layer, Section, Steel
from .structure import Load, Member, Structure


def struts(
    loading: Loading, reinforcement: Reinforcement, member: Member
) -> Iterator[tuple[Combination, Problem]]:
    """Under the greatest compression, and under the greatest from lasting loads, for creep."""
    section = member.section
    length = member.length if section.out_of_plane_length is None else section.out_of_plane_length
    if not length:
        return
    stations = loading.statics.stations[member.name]
    compression = -loading.states[:, 0, stations].mean(1)
    lasting = [not (each.live or each.snow or each.wind) for each in loading.combinations]

    @cache
    def steel(_: Member, at: float) -> Steel:
        return _across_the_width(reinforcement, member, at * member.length / length)

    turned = Member(
        member.name, "foot", "head", Section(section.depth, section.width), length, 0, 1
    )
    nodes = {"foot": (0.0, 0.0), "head": (0.0, length)}
    materials = loading.statics.structure.materials
    strut = Structure(materials, nodes, {member.name: turned}, {"foot": {0, 1}, "head": {0}}, {})
    for index in {compression.argmax(), np.where(lasting, compression, -np.inf).argmax()}:
        combination, force = loading.combinations[index], float(compression[index])
        if force > 0:
            sustained = -loading.state(combination.quasi_permanent())[0, stations].mean()
            creep = {member.name: CREEP_COEFFICIENT * float(np.clip(sustained / force, 0, 1))}
            couple = force * eccentricity(length)
            loads = [Load("head", down=force, moment=couple), Load("foot", moment=-couple)]
            yield combination, Problem(strut, steel, loads, creep)


def _across_the_width(reinforcement: Reinforcement, member: Member, at: float) -> Steel:
    """Side bars are at the faces. Others are evenly spaced, with the largest outermost."""
    layers: dict[tuple[str, int, bool], list[Working]] = defaultdict(list)
    for each in reinforcement.working(member, at):
        layers[each.bar.face, each.bar.layer, each.taking_over] += [each] * each.bar.count
    steel = []
    for (face, *_), bars in layers.items():
        bars.sort(key=lambda each: -each.bar.diameter)
        edge = (
            member.section.width / 2 - reinforcement.side_cover(member) - bars[0].bar.diameter / 2
        )
        if face == "side":
            places = [edge] * len(bars)
        else:
            even = np.linspace(-edge, edge, len(bars)) if len(bars) > 1 else [0.0]
            places = sorted(np.abs(even), reverse=True)
        for place, each in zip(places, bars, strict=True):
            half, shares = (
                each.area / each.bar.count / 2,
                (round(each.pull, 3), round(each.push, 3)),
            )
            steel += [Layer(side * float(place), half, *shares) for side in (1, -1)]
    return tuple(steel)
