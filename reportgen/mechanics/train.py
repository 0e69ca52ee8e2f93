"""The tree of shafts as seen from one of them, the reference."""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from reportgen.mechanics.group import Group, Stage
from reportgen.mechanics.period import Families


@dataclass(frozen=True)
class Link:
    """A stage, with the side that is away from the reference."""

    index: int
    stage: Stage
    near: int
    far: int

    @property
    def far_side_drives(self) -> bool:
        return self.far == self.stage.driving

    def is_forward(self, inward: bool) -> bool:
        """Whether power going towards the reference, or away, goes from driving to driven."""
        return inward == self.far_side_drives


@dataclass(frozen=True)
class Train:
    group: Group
    reference: int

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """From the reference outwards: each comes after the one that leads to it."""
        links: list[Link] = []
        reached = [self.reference]
        for near in reached:
            for index, stage in enumerate(self.group.stages):
                far = {stage.driving: stage.driven, stage.driven: stage.driving}.get(near)
                if far is not None and far not in reached:
                    reached.append(far)
                    links.append(Link(index, stage, near, far))
        return tuple(links)

    @cached_property
    def speed_ratios(self) -> dict[int, Fraction]:
        """k of each shaft: its speed ÷ the reference speed."""
        ratios = {self.reference: Fraction(1)}
        for link in self.links:
            ratios[link.far] = ratios[link.near] * link.stage.ratio ** (
                1 if link.far_side_drives else -1
            )
        return ratios

    @cached_property
    def paths(self) -> dict[int, tuple[Link, ...]]:
        """The links between each shaft and the reference, from that shaft inwards."""
        paths: dict[int, tuple[Link, ...]] = {self.reference: ()}
        for link in self.links:
            paths[link.far] = (link, *paths[link.near])
        return paths

    @cached_property
    def beyond(self) -> dict[int, list[int]]:
        """The machines on each stage's far side."""
        beyond: dict[int, list[int]] = {link.index: [] for link in self.links}
        for index in range(len(self.group.machines)):
            for link in self.path(index):
                beyond[link.index].append(index)
        return beyond

    @cached_property
    def periods(self) -> dict[int, Fraction]:
        """Each periodic machine's period, in turns of the reference."""
        machines = enumerate(self.group.machines)
        return {i: m.period / self.k(i) for i, m in machines if m.period}

    @cached_property
    def families(self) -> Families:
        return Families.of(self.periods.values())

    def k(self, machine: int) -> Fraction:
        return self.speed_ratios[self.group.machines[machine].shaft]

    def path(self, machine: int) -> tuple[Link, ...]:
        return self.paths[self.group.machines[machine].shaft]
