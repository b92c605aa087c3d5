"""Chooses the combinations that are worth a nonlinear analysis.

Unlike the limit analysis's screen this one is no theorem, so `--every` does without it.
"""

import numpy as np

from .combinations import Combination
from .limit_analysis import LimitAnalysis

FEW = 60  # up to here, all are analysed
RUNNERS = 3  # taken by each measure
WORKED = 0.7  # a stretch used less than this at first order, elastically, nominates nothing


def shortlist(analysis: LimitAnalysis) -> list[Combination]:
    """The hardest worked come first, since a low factor shortens the analyses that follow."""
    loading, used = analysis.loading, analysis.elastic_utilisations
    structure = loading.statics.structure
    axial, moment = loading.states[:, 0], loading.states[:, 1]
    scores = [used.max(1)]
    sway_load = np.zeros(len(used))
    for name, stations in loading.statics.stations.items():
        member = structure.members[name]
        compression = np.maximum(-axial[:, stations].mean(1), 0)
        column = structure.is_column(member)
        for third in np.array_split(np.arange(stations.start, stations.stop), 3):
            for sense in (1, -1):
                score = np.where(sense * moment[:, third] > 0, used[:, third], 0).max(1)
                if score.max() > WORKED:
                    scores.append(score)
        squash = member.section.area * structure.materials.fcd
        if compression.max() > (0 if column else 0.02 * squash):
            # Second-order moments go with the compression times the first-order curvature.
            bending = moment[:, stations]
            scores += [used[:, stations].max(1), compression * np.abs(bending.mean(1))]
            scores += [compression * np.abs(bending).max(1), compression]
            sway_load += column * compression / member.length
    # Sway is driven by the load on all the columns together, whichever of them resists it.
    kinds = np.array([(c.wind, c.lean) for c in loading.combinations])
    for wind, lean in np.unique(kinds, axis=0):
        if wind * lean >= 0 and sway_load.any():
            scores.append(np.where((kinds == (wind, lean)).all(1), sway_load, -1))
    taken = len(used) if len(used) <= FEW else RUNNERS
    chosen = {int(index) for score in scores for index in np.argsort(-score)[:taken]}
    return [loading.combinations[i] for i in sorted(chosen, key=lambda i: -used[i].max())]
