"""The first crank's fastest point, and its forces round the cycle."""

from dataclasses import dataclass

import numpy as np

from reportgen.formula.tree import Symbol
from reportgen.mechanics.numerics import Array
from reportgen.topics.common.force_scale import force_scale
from reportgen.topics.crank.mechanism import Mechanism
from reportgen.topics.crank.solve import CRANK
from reportgen.topics.joints.peaks import peak_forces
from reportgen.topics.regime.solve import REGIME
from reportgen.units import kinds
from reportgen.worksheet.run import Run
from reportgen.worksheet.sheet import Sheet
from reportgen.worksheet.values import Steps


@dataclass(frozen=True)
class Joints:
    """The first crank's forces round its cycle."""

    mechanism: Mechanism
    angles: Array
    forces: dict[str, Array]
    """The rod's and the side force; empty for a yoke, and for a crank with no force or mass."""
    steps: Steps


def _fastest(sheet: Sheet, mechanism: Mechanism, speed: Symbol) -> None:
    crank, inputs = mechanism.linkage.crank, [(*mechanism.entry.path, "crank")]
    angle = sheet.numerical(
        "piston_speed_max_angle",
        "θ_v",
        kinds.ANGLE,
        crank.fastest_angle,
        "step.fastest_angle",
        inputs,
        result=True,
        secondary_unit=kinds.DEGREES,
    )
    value = abs(crank.travel_rates(np.array([angle.value]))[0][0])
    lever = sheet.define("longest_lever", "x′_max", kinds.LENGTH, value, "symbol.longest_lever")
    about = "step.piston_speed_max"
    sheet.step("piston_speed_max", "v_max", kinds.VELOCITY, speed * lever, about, result=True)


def joints_of(run: Run, sheet: Sheet, index: int) -> Joints:
    """Find the peaks of one machine's crank, at the mean speed of its shaft."""
    mechanism = run.need(CRANK)[index]
    speed = run.need(REGIME).shaft_speeds[mechanism.entry.shaft]
    _fastest(sheet, mechanism, speed)
    if not (mechanism.linkage.rod and mechanism.is_loaded):
        return Joints(mechanism, np.empty(0), {}, sheet.take())
    angles, forces = peak_forces(sheet, mechanism, speed, force_scale(run, index))
    return Joints(mechanism, angles, forces, sheet.take())
