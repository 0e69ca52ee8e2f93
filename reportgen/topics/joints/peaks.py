"""A crank's greatest rod force and side force, worked out at the angles where they occur."""

from collections.abc import Collection, Mapping

import numpy as np

from reportgen.formula.evaluation import evaluate, over_arrays
from reportgen.formula.tree import Expr, Symbol, symbols
from reportgen.mechanics.moving_masses import on_chords
from reportgen.mechanics.numerics import Array
from reportgen.messages.phrases import Reference, Text
from reportgen.topics.common.joint_forces import joint_forces, link_motion
from reportgen.topics.common.sizes import magnitude
from reportgen.topics.crank.mechanism import Mechanism
from reportgen.units import kinds
from reportgen.units.kinds import Kind
from reportgen.worksheet.sheet import Sheet

_PEAKS = {
    "rod_force": ("F_b,max", "step.rod_force_max", "joints.rod_force"),
    "side_force": ("N_max", "step.side_force_max", "joints.side_force"),
}


def _over_the_cycle(
    mechanism: Mechanism, speed: Symbol, scale: float
) -> tuple[dict[str, Array], dict[str, set[str]]]:
    """Take the steps of one position at every angle. Returns their values, and what each uses."""
    angles, applied = on_chords(mechanism.force).outline()
    found, uses = {"angle": angles, "applied": applied * scale}, dict[str, set[str]]()

    def step(id: str, _name: str, _kind: Kind, formula: Expr, _about: str) -> Expr:
        found[id] = over_arrays(formula, found, angles.shape)
        uses[id] = {id}.union(*(uses.get(used.name, ()) for used in symbols(formula)))
        return Symbol(id)

    motion = link_motion(step, mechanism.linkage, Symbol("angle"), speed)
    joint_forces(step, mechanism.linkage, motion, Symbol("applied"))
    return found, uses


def _work_out(
    sheet: Sheet,
    mechanism: Mechanism,
    speed: Symbol,
    there: Mapping[str, float],
    peaks: list[str],
    needed: Collection[str],
) -> None:
    """Print the steps that lead to the forces which peak at one angle."""
    inputs, mark = (speed, (*mechanism.entry.path, "crank")), peaks[0]
    first, *other = (Text(_PEAKS[id][2]) for id in peaks)
    forces = Text("name.and", others=first, last=other[0]) if other else first
    about = Text("step.peak_angle", forces=forces, figure=Reference("joint_forces"))
    angle = sheet.numerical(
        f"{mark}.angle",
        f"θ_F@{mark}",
        kinds.ANGLE,
        there["angle"],
        about,
        inputs,
        secondary_unit=kinds.DEGREES,
    )
    applied = sheet.numerical(
        f"{mark}.applied", f"F@{mark}", kinds.FORCE, there["applied"], "step.peak_applied", inputs
    )

    def step(id: str, name: str, kind: Kind, formula: Expr, about: str) -> Expr:
        if id not in needed:
            return Symbol(name, evaluate(formula), kind)
        found = sheet.step(f"{mark}.{id}", f"{name}@{mark}", kind, formula, about)
        if id in peaks:
            name, about, _ = _PEAKS[id]
            sheet.step(f"{id}_max", name, kinds.FORCE, magnitude(found), about, result=True)
        return found

    motion = link_motion(step, mechanism.linkage, angle, speed)
    joint_forces(step, mechanism.linkage, motion, applied)


def peak_forces(
    sheet: Sheet, mechanism: Mechanism, speed: Symbol, scale: float
) -> tuple[Array, dict[str, Array]]:
    """Publish the two greatest forces, and return the cycle's angles with each force at them."""
    found, uses = _over_the_cycle(mechanism, speed, scale)
    peaks_at: dict[int, list[str]] = {}
    for id in _PEAKS:
        sizes = np.abs(found[id])
        peaks_at.setdefault(int(np.argmax(sizes >= sizes.max() * (1 - 1e-12))), []).append(id)
    for index, peaks in peaks_at.items():
        there = {id: float(found[id][index]) for id in ("angle", "applied")}
        needed = {used for id in peaks for used in uses[id]}
        _work_out(sheet, mechanism, speed, there, peaks, needed)
    return found["angle"], {id: found[id] for id in _PEAKS}
