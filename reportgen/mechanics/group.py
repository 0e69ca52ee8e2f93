"""The group in SI: shafts joined by stages, and the machines on them."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import Enum
from fractions import Fraction
from typing import TypeAlias

import numpy as np

from reportgen.mechanics.crank import Crank
from reportgen.mechanics.numerics import Array
from reportgen.mechanics.period import common_period
from reportgen.mechanics.profile import Profile, Torque, summed


class Role(Enum):
    DRIVER = "driver"
    LOAD = "load"
    FRICTION = "friction"


@dataclass(frozen=True)
class Balancing:
    """A constant torque, whatever the regime needs."""


@dataclass(frozen=True)
class Fixed:
    """A torque that does not depend on speed."""

    torque: Torque


@dataclass(frozen=True)
class Powered:
    """The torque that gives a mean power at the mean speed."""

    power: float
    shape: Torque = 1.0
    """How it varies with angle; its mean is one."""


@dataclass(frozen=True, eq=False)
class Curve:
    """Torque against the speed of the machine's own shaft."""

    function: Callable[[Array], Array]
    lowest: float = 0.0
    highest: float = np.inf
    corners: Array = field(default_factory=lambda: np.empty(0))
    noise: float = 0.0
    """The scatter of a measured curve: differences of torque within it mean nothing."""

    @classmethod
    def through(cls, speeds: Array, torques: Array, noise: float = 0.0) -> "Curve":
        lowest = max(float(speeds[0]), 0.0)
        return cls(
            lambda at: np.interp(at, speeds, torques), lowest, float(speeds[-1]), speeds, noise
        )

    def at(self, speeds: Array) -> Array:
        """NaN outside its range: a table is never extrapolated."""
        inside = (speeds >= self.lowest * (1 - 1e-12)) & (speeds <= self.highest * (1 + 1e-12))
        torques = self.function(speeds)
        return np.where(inside & np.isfinite(torques), torques, np.nan)


Action: TypeAlias = Balancing | Fixed | Powered | Curve


@dataclass(frozen=True)
class Machine:
    role: Role
    shaft: int
    action: Action
    phases: tuple[float, ...] = (0.0,)
    crank: Crank | None = None

    @property
    def sign(self) -> int:
        """A driver's positive torque drives; any other resists."""
        return 1 if self.role is Role.DRIVER else -1

    @property
    def turns(self) -> Fraction | None:
        """The period of its torque on its own shaft, if that varies with angle."""
        match self.action:
            case Fixed(Profile() as profile) | Powered(_, Profile() as profile):
                return profile.turns
        return None

    @property
    def period(self) -> Fraction | None:
        """After how many of its own turns both its torque and its inertia repeat."""
        inertia = self.crank.inertia_turns if self.crank else None
        return (
            common_period(self.turns, inertia) if self.turns and inertia else self.turns or inertia
        )

    def phased(self, one: Torque) -> Torque:
        if isinstance(one, Profile):
            return summed(one.lagged(phase) for phase in self.phases)
        return one * len(self.phases)

    def torque(self, speed: float) -> Torque:
        """At its own shaft and speed, all phases together. Zero for the balancing machine."""
        match self.action:
            case Fixed(torque):
                return self.phased(torque)
            case Powered(power, shape):
                return self.phased(shape * (power / speed if speed > 0 else np.nan))
            case Curve() as curve:
                return self.phased(float(curve.at(np.array([speed]))[0]))
        return 0.0


@dataclass(frozen=True)
class Stage:
    driving: int
    driven: int
    ratio: Fraction
    """Driving speed ÷ driven speed."""
    efficiency: float
    back_efficiency: float

    @property
    def is_lossy(self) -> bool:
        return self.efficiency != 1 or self.back_efficiency != 1


@dataclass(frozen=True)
class Group:
    """A tree of shafts, numbered from zero. Stage `s` joins shaft `s + 1` to the tree."""

    stages: tuple[Stage, ...]
    machines: tuple[Machine, ...]

    @property
    def balancing(self) -> int | None:
        found = (i for i, m in enumerate(self.machines) if isinstance(m.action, Balancing))
        return next(found, None)

    @property
    def has_curves(self) -> bool:
        return any(isinstance(machine.action, Curve) for machine in self.machines)

    @property
    def finds_own_speed(self) -> bool:
        """Whether its curves fix the speed, with no balancing machine to hold a given one."""
        return self.has_curves and self.balancing is None

    @property
    def moving(self) -> dict[int, Crank]:
        """The machines whose inertia varies with angle."""
        return {
            i: m.crank for i, m in enumerate(self.machines) if m.crank and m.crank.inertia_turns
        }

    def with_role(self, *roles: Role) -> list[int]:
        return [i for i, machine in enumerate(self.machines) if machine.role in roles]
