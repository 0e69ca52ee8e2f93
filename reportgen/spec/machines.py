"""A machine of the spec: its name and letter, what was written, and its action in SI."""

from dataclasses import dataclass

from reportgen.errors import SpecError
from reportgen.mechanics.group import Action, Balancing, Fixed, Machine, Powered, Role
from reportgen.mechanics.profile import Torque
from reportgen.spec.context import Context, FaultError
from reportgen.spec.curves import ReadCurve, read_curve
from reportgen.spec.profiles import ReadProfile, read_profile
from reportgen.spec.schema import MachineModel, ProfileModel
from reportgen.spec.source import KeyPath
from reportgen.units import kinds
from reportgen.words import Phrase


@dataclass(frozen=True)
class MachineEntry:
    name: Phrase
    tag: str
    """The subscript of its symbols."""
    machine: Machine
    path: KeyPath
    model: MachineModel | None = None
    """None for a shaft's friction, and for an implied balancing machine."""
    read: ReadProfile | ReadCurve | None = None

    @property
    def is_implied(self) -> bool:
        return self.model is None and self.machine.role is not Role.FRICTION


def letter(index: int) -> str:
    """A, B, … Z, AA, AB, …"""
    return (letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _profile_action(read: ReadProfile) -> Action:
    model = read.model
    profile = read.profile * model.arm.value if model.arm else read.profile
    torque: Torque = profile.high if profile.low == profile.high else profile
    scaled = model.mean_power or model.mean_torque
    if scaled is None:
        return Fixed(torque)
    if profile.mean * scaled.value <= 0:
        key = "mean_power" if model.mean_power else "mean_torque"
        raise FaultError(
            (key,), "the shape's own mean is zero or of the other sign: it cannot scale."
        )
    shape = torque * (1 / profile.mean)
    return Powered(scaled.value, shape) if model.mean_power else Fixed(shape * scaled.value)


def read_action(
    model: MachineModel, name: Phrase, path: KeyPath, context: Context
) -> tuple[Action, ReadProfile | ReadCurve | None]:
    """A fault is reported, and the machine left idle so that the others are still read."""
    path = (*path, "curve" if model.curve else "torque")
    try:
        if isinstance(model.torque, ProfileModel):
            kind = kinds.FORCE if model.torque.arm else kinds.TORQUE
            profile = read_profile(model.torque, kind, name, path, context)
            return _profile_action(profile), profile
        if model.curve:
            curve = read_curve(model.curve, path, context)
            return curve.curve, curve
    except FaultError as error:
        context.report((*path, *error.below), str(error))
        return Fixed(0.0), None
    except SpecError as error:
        context.problems.extend(error.problems)
        return Fixed(0.0), None
    if model.torque:
        return Fixed(model.torque.value), None
    return (Powered(model.power.value) if model.power else Balancing()), None
