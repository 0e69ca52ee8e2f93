"""The group gathering speed. Inertia torques pass through the losses like any other."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from reportgen.mechanics.group import Curve, Fixed, Group, Machine, Role
from reportgen.mechanics.numerics import TURN, Array, root
from reportgen.mechanics.profile import Profile, Torque, mean
from reportgen.mechanics.reduction import Reduction, arriving, reduce
from reportgen.mechanics.train import Train

_ANGLES = 360


def accelerating(
    group: Group, own: Sequence[Torque], inertia_torques: Mapping[int, float], reference: int
) -> Reduction:
    """With each shaft's J·α as a further load, listed after the machines."""
    loads = [Machine(Role.LOAD, shaft, Fixed(t)) for shaft, t in inertia_torques.items()]
    train = Train(replace(group, machines=(*group.machines, *loads)), reference)
    return reduce(train, [*own, *inertia_torques.values()])


@dataclass(frozen=True, eq=False)
class RunUp:
    """From rest to a speed of the reference shaft, under the mean torques."""

    train: Train
    own: Sequence[Torque]
    """Each machine's torque; a curve's is not used."""
    inertias: Mapping[int, float]
    """On each shaft."""
    target: float

    @cached_property
    def _fixed(self) -> dict[int, Array]:
        """By angle, in a column, wherever a lossy stage may see the power reverse."""
        train, found = self.train, {shaft: np.zeros((1, 1)) for shaft in self.inertias}
        periods = train.families.periods
        for i, (machine, own) in enumerate(zip(train.group.machines, self.own, strict=True)):
            torque = np.full((1, 1), 0.0 if isinstance(machine.action, Curve) else mean(own))
            is_lossy = any(link.stage.is_lossy for link in train.path(i))
            if isinstance(own, Profile) and is_lossy and len(periods) == 1:
                edges = np.linspace(0, float(periods[0]) * TURN, _ANGLES + 1)
                torque = np.mean(own.geared(train.k(i)).over(edges), axis=0)[:, None]
            found[machine.shaft] = found.get(machine.shaft, 0.0) + machine.sign * torque
        return found

    def _applied(self, speeds: Array) -> dict[int, Array]:
        torques = {shaft: torque + 0 * speeds for shaft, torque in self._fixed.items()}
        for i, machine in enumerate(self.train.group.machines):
            if isinstance(machine.action, Curve):
                own = machine.action.at(speeds * float(self.train.k(i))) * len(machine.phases)
                torques[machine.shaft] = torques[machine.shaft] + machine.sign * own
        return torques

    def _left(self, applied: dict[int, Array], accelerations: Array | float) -> Array:
        ratios = self.train.speed_ratios
        torques = {
            shaft: torque - self.inertias.get(shaft, 0.0) * float(ratios[shaft]) * accelerations
            for shaft, torque in applied.items()
        }
        return np.asarray(arriving(self.train, torques).mean(axis=0))

    def surplus(self, speeds: Array) -> Array:
        """The mean driving less the mean resisting torque; NaN where a curve has no value."""
        applied = self._applied(speeds)
        surplus = self._left(applied, 0.0)
        size = sum(
            np.abs(t).max(axis=0) * float(self.train.speed_ratios[s]) for s, t in applied.items()
        )
        noise = 1e-9 * np.nan_to_num(size).max()
        return np.where(np.abs(surplus) <= noise, 0.0, surplus)

    def accelerations(self, speeds: Array) -> Array:
        """At which nothing is left of the surplus: regula falsi on a broken straight line."""
        applied, ratios = self._applied(speeds), self.train.speed_ratios
        low, at_low = np.zeros_like(speeds), self._left(applied, 0.0)
        size = at_low
        high = at_low / sum(j * float(ratios[s]) ** 2 for s, j in self.inertias.items())
        for _ in range(60):
            at_high = self._left(applied, high)
            if (at_high < 0).all():
                break
            high = np.where(at_high < 0, high, 2 * high)
        for _ in range(100):
            guess = low + (high - low) * at_low / (at_low - at_high)
            left = self._left(applied, guess)
            if (np.abs(left) <= 1e-9 * size + 1e-14 * size.max()).all():
                break
            # The end that stays is given less weight, so that it cannot hold the search back.
            low, at_low = np.where(left > 0, guess, low), np.where(left > 0, left, 0.7 * at_low)
            high, at_high = np.where(left > 0, high, guess), np.where(left > 0, 0.7 * at_high, left)
            at_high = np.minimum(at_high, -1e-300)
        return np.asarray(guess)

    @cached_property
    def speeds(self) -> Array:
        """Every table's own speeds, closing in on the target where the surplus may be small."""
        parts = [np.linspace(0, 1, 801), 1 - np.geomspace(1e-6, 0.1, 120)]
        for i, machine in enumerate(self.train.group.machines):
            if isinstance(machine.action, Curve):
                parts.append(machine.action.corners[:5000] / float(self.train.k(i)) / self.target)
        return np.asarray(np.unique(np.clip(np.concatenate(parts), 0, 1).round(12)) * self.target)

    @cached_property
    def limit(self) -> float | None:
        """Where the surplus runs out; NaN if a curve ends first; None if the target is reached."""
        surplus = self.surplus(self.speeds)
        if (surplus > 0).all():
            return None
        first = int(np.argmin(surplus > 0))
        if np.isnan(surplus[first]):
            return float("nan")
        if first == 0 or surplus[first] == 0:
            return float(self.speeds[first])
        low, high = self.speeds[first - 1 : first + 1]
        return root(lambda speed: float(self.surplus(np.array([speed]))[0]), low, high)

    @cached_property
    def times(self) -> Array:
        """∫dω/α up to each of `speeds`; exact where α is a straight line in ω."""
        rates = self.accelerations(self.speeds)
        growth = rates[1:] / rates[:-1] - 1
        is_level = np.abs(growth) < 1e-9
        factor = np.where(is_level, 1.0, np.log1p(growth) / np.where(is_level, 1.0, growth))
        return np.concatenate([[0.0], np.cumsum(np.diff(self.speeds) / rates[:-1] * factor)])
