"""Carry every machine's torque to the reference shaft, through the losses on the way."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from reportgen.mechanics.group import Role
from reportgen.mechanics.moving_masses import inertia_torques
from reportgen.mechanics.numerics import Array, MechanicsError, root
from reportgen.mechanics.period import Families
from reportgen.mechanics.profile import Profile, Torque, mean, span, summed
from reportgen.mechanics.train import Link, Train

# Stands in for the endless torque that back-driving a self-locking stage would take, so that a
# search can pass through that state. A solution that stays in it is refused.
_LOCKED = 1e6


class NoBalanceError(MechanicsError):
    """No torque of the balancing machine closes the balance."""


@dataclass(frozen=True)
class Flow:
    """Which way power crosses a lossy stage."""

    link: Link
    inward: bool | Profile
    """Towards the reference. Where that changes with angle, a profile of ones and zeros."""
    is_averaged: bool = False
    """It reverses, but between periods that never meet: the mean direction stands for all."""

    @property
    def is_locked(self) -> bool:
        """Whether power would have to come back out of a self-locking stage."""
        draws = self.inward is not True or self.is_averaged
        return draws and self.link.far_side_drives and self.link.stage.back_efficiency <= 0


@dataclass(frozen=True)
class Passage:
    """Power crossing a lossy stage, towards the reference or away from it."""

    link: Link
    inward: bool

    @property
    def is_forward(self) -> bool:
        return self.link.is_forward(self.inward)


@dataclass(frozen=True)
class Share:
    """The part of the period in which power crosses a machine's lossy stages in one pattern."""

    passages: tuple[Passage, ...]
    fraction: float
    mean: float
    """The machine's own torque integrated over this part, ÷ the whole period."""


@dataclass(frozen=True)
class Reduction:
    train: Train
    own: tuple[Torque, ...]
    """Each machine's torque at its own shaft, against its own angle."""
    reduced: tuple[Torque, ...]
    """The same at the reference. In both, a load's positive torque resists."""
    flows: dict[int, Flow]

    def mean_of(self, *roles: Role) -> float:
        return sum(mean(self.reduced[i]) for i in self.train.group.with_role(*roles))

    @property
    def driving(self) -> float:
        return self.mean_of(Role.DRIVER)

    @property
    def resisting(self) -> float:
        return self.mean_of(Role.LOAD, Role.FRICTION)

    def flows_of(self, machine: int) -> list[Flow]:
        return [self.flows[k.index] for k in self.train.path(machine) if k.index in self.flows]

    def shares(self, machine: int) -> list[Share]:
        flows = self.flows_of(machine)
        own = _geared(self.train, machine, self.own[machine])
        options = [(f.inward,) if isinstance(f.inward, bool) else (False, True) for f in flows]
        shares = []
        for pattern in product(*options):
            mask: Torque = 1.0
            for flow, inward in zip(flows, pattern, strict=True):
                if isinstance(flow.inward, Profile):
                    mask = mask * (flow.inward if inward else flow.inward * -1.0 + 1.0)
            if mean(mask) > 1e-12:
                passages = tuple(map(Passage, (flow.link for flow in flows), pattern))
                shares.append(Share(passages, mean(mask), mean(own * mask)))
        return shares


def by_family(torques: Iterable[Torque], families: Families) -> list[Torque]:
    """Torques added as far as they can be: one sum for each family, the constants in the first."""
    parts: dict[int, list[Torque]] = {}
    constant = 0.0
    for torque in torques:
        if isinstance(torque, Profile):
            parts.setdefault(families.index(torque.turns), []).append(torque)
        else:
            constant += torque
    sums = [summed(part) for part in parts.values()] or [0.0]
    return [sums[0] + constant, *sums[1:]]


def worst_span(sums: Iterable[Torque]) -> tuple[float, float]:
    """Least and greatest value of a sum whose parts meet in every phase."""
    lows, highs = zip(*map(span, sums), strict=True)
    return sum(lows), sum(highs)


def loss_factor(link: Link, inward: bool) -> float:
    """What the far side's torque is multiplied by on the near side."""
    stage = link.stage
    efficiency = stage.efficiency if link.is_forward(inward) else stage.back_efficiency
    if inward:
        return efficiency
    return 1 / efficiency if efficiency > 0 else _LOCKED


def arriving(train: Train, driving: Mapping[int, Array], losses: bool = True) -> Array:
    """The net torque at the reference, from each shaft's driving torque, in many states at once.

    The torques are at their own shafts; the arrays need only broadcast together.
    """
    at = {shaft: torque * float(train.speed_ratios[shaft]) for shaft, torque in driving.items()}
    for link in reversed(train.links):
        if link.far in at:
            far = at.pop(link.far)
            if losses and link.stage.is_lossy:
                far = far * np.where(far > 0, loss_factor(link, True), loss_factor(link, False))
            at[link.near] = at.get(link.near, 0.0) + far
    return at[train.reference]


def _geared(train: Train, machine: int, torque: Torque) -> Torque:
    return torque.geared(train.k(machine)) if isinstance(torque, Profile) else torque


def _flow(link: Link, driving: list[Torque], families: Families) -> Flow:
    sums = by_family(driving, families)
    low, high = worst_span(sums)
    noise = 1e-12 * max(max(map(abs, span(torque))) for torque in driving)
    if low >= -noise and high <= noise:
        return Flow(link, link.far_side_drives)
    if low >= -noise or high <= noise:
        return Flow(link, high > noise)
    if len(sums) > 1 or not isinstance(sums[0], Profile):
        return Flow(link, sum(map(mean, sums)) > 0, is_averaged=True)
    net = sums[0].split_at_zeros()
    middles = (net.starts + net.ends) / 2
    inward = np.where(np.abs(middles) <= noise, link.far_side_drives, middles > 0)
    return Flow(link, net.stepped(inward.astype(float)))


def reduce(train: Train, own: Sequence[Torque], losses: bool = True) -> Reduction:
    """M·k for each machine, times what each stage on its way loses or needs, angle by angle.

    A stage passes the net torque of its far side, so all machines there share its factor.
    """
    machines = train.group.machines
    reduced = [_geared(train, i, torque) * float(train.k(i)) for i, torque in enumerate(own)]
    flows: dict[int, Flow] = {}
    for link in reversed(train.links):
        beyond = train.beyond[link.index]
        if not (losses and link.stage.is_lossy and beyond):
            continue
        flow = _flow(link, [reduced[i] * machines[i].sign for i in beyond], train.families)
        flows[link.index] = flow
        factor: Torque
        if isinstance(flow.inward, Profile):
            inward, outward = loss_factor(link, True), loss_factor(link, False)
            factor = flow.inward.stepped(np.where(flow.inward.starts > 0, inward, outward))
        else:
            factor = loss_factor(link, flow.inward)
        for i in beyond:
            reduced[i] = reduced[i] * factor
    return Reduction(train, tuple(own), tuple(reduced), flows)


def balance(train: Train, speed: float, losses: bool = True) -> Reduction:
    """The group at a reference speed, its balancing machine making the two means equal."""
    machines, balancing = train.group.machines, train.group.balancing
    own = [machine.torque(speed * float(train.k(i))) for i, machine in enumerate(machines)]
    if balancing is None:
        return reduce(train, own, losses)

    def reduced(torque: float) -> Reduction:
        return reduce(train, [*own[:balancing], torque, *own[balancing + 1 :]], losses)

    def shortfall(torque: float) -> float:
        reduction = reduced(torque)
        return (reduction.resisting - reduction.driving) * machines[balancing].sign

    idle = reduced(0.0)
    first = (idle.resisting - idle.driving) * machines[balancing].sign
    if abs(first) <= 1e-12 * sum(max(map(abs, span(torque))) for torque in idle.reduced):
        return idle
    reach = first / float(train.k(balancing))
    if not any(link.index in idle.flows for link in train.path(balancing)):
        own[balancing] = reach
        torques = (*idle.reduced[:balancing], first, *idle.reduced[balancing + 1 :])
        return replace(idle, own=tuple(own), reduced=torques)
    for _ in range(30):
        reach *= 2
        if shortfall(reach) * first <= 0:
            return reduced(root(shortfall, 0.0, reach))
    raise NoBalanceError


@dataclass(frozen=True)
class Demand:
    """One machine at the instant of the peak: its own torque, and how that travels."""

    machine: int
    torque: float
    passages: tuple[Passage, ...]


@dataclass(frozen=True)
class Peak:
    """The other machines when they ask most of one driver. All is at that driver's own shaft."""

    demands: tuple[Demand, ...]
    masses: float
    """What their moving masses add then."""
    angle: float | None
    """None where nothing varies, and where periods never meet."""
    own: float
    """The greatest torque that the driver itself gives, less what its moving masses take."""


def unaided_peak(reduction: Reduction, driver: int, speed: float) -> Peak:
    """`speed` is that of the driver's own shaft."""
    group = reduction.train.group
    train = Train(group, group.machines[driver].shaft)
    others = reduce(train, [0.0 if i == driver else t for i, t in enumerate(reduction.own)])
    taken = inertia_torques(train, speed)
    masses = [torque for i, torque in taken.items() if i != driver]
    demands = [*(t * -m.sign for t, m in zip(others.reduced, group.machines, strict=True)), *masses]
    sums = [part for part in by_family(demands, train.families) if isinstance(part, Profile)]
    instants = {train.families.index(part.turns): part.highest_end() for part in sums}

    def then(torque: Torque) -> float:
        if not isinstance(torque, Profile):
            return float(torque)
        return torque.reaching(*instants[train.families.index(torque.turns)])

    found = tuple(
        Demand(
            i,
            then(_geared(train, i, torque)),
            tuple(Passage(flow.link, then(flow.inward) > 0.5) for flow in others.flows_of(i)),
        )
        for i, torque in enumerate(others.own)
        if i != driver
    )
    angle = next(iter(instants.values()))[1] if len(instants) == 1 else None
    own = summed([reduction.own[driver], taken[driver] * -1.0 if driver in taken else 0.0])
    return Peak(found, sum(map(then, masses)), angle, span(own)[1])
