"""What a nonlinear run assumed, and which keys of its deck it ignored, in words."""

import numpy as np

from rcopt.model.members import MemberModel
from rcopt.model.reinforced import Reinforced
from rcopt.nonlinear.frame import NonlinearFrame
from rcopt.phrases import some

_SHORT_HINGES = "a sixth of an element long, which understates how far they can turn"


def deck_warnings(model: MemberModel, concrete: Reinforced) -> tuple[str, ...]:
    plan, warnings = concrete.nonlinear, list(model.warnings)
    if plan.foreign_keys:
        warnings.append(f"method nonlinear makes no use of {some(plan.foreign_keys)}")
    typed = {layer.member for each in plan.types for layer in each.layers}
    given = {bars.member for bars in concrete.bars}
    given |= {member for member, section in enumerate(concrete.sections) if section.steel}
    if both := [model.structure.members[member].name for member in sorted(typed & given)]:
        warnings.append(f"steel_types replace the bars or the section's steel in {some(both)}")
    return tuple(warnings)


def assumptions(frame: NonlinearFrame) -> tuple[tuple[str, str], ...]:
    laws, mesh = frame.code.laws, frame.mesh
    hardening = frame.concrete.materials.steel.hardening
    hinge = frame.hinge_lengths.max()
    top = f"rises by {100 * (hardening - 1):.3g} %" if hardening > 1 else "is flat"
    return (
        ("Elements", f"{len(mesh)}, up to {mesh.lengths.max():.2f} m long; axes at {frame.axis}"),
        ("Plastic hinges", f"up to {hinge:.2f} m long" if hinge else _SHORT_HINGES),
        ("Second-order effects", "of sway and of bowing" if frame.plan.second_order else "none"),
        (
            "Concrete strains, per mille",
            f"peak stress at {1e3 * laws.peak_strain:.3g}, limit {1e3 * laws.crushing_strain:.3g}; "
            "no tension",
        ),
        (
            "Steel strains, per mille",
            f"yield at {1e3 * laws.yield_strain:.3g}, limit {1e3 * laws.steel_strain_limit:.3g}; "
            f"the top branch {top}",
        ),
        ("Imperfections, ultimate states", _imperfections(frame)),
        ("Creep, ultimate states", _creep(frame)),
        (
            "Service states",
            "linear up to the characteristic strengths; cracked wherever there is tension",
        ),
    )


def _imperfections(frame: NonlinearFrame) -> str:
    if not (found := frame.imperfections):
        return "none"
    parts = [f"an inclination of 1 in {1 / found.lean:.0f}"] if found.lean else []
    if bowed := [frame.names[member] for strut in found.bowed for member in strut.members]:
        parts.append(f"an initial bow in {some(bowed)}")
    return "; ".join(parts) or "none, since the frame is braced and no member is slender"


def _creep(frame: NonlinearFrame) -> str:
    creeping = np.flatnonzero(frame.effective_creep)
    if not len(creeping):
        return "none"
    names = some(frame.names[member] for member in creeping)
    where = "all members" if len(creeping) == len(frame.names) else names
    return f"the concrete's peak strain times {1 + frame.effective_creep.max():.2f} in {where}"
