"""Read a spec, check all of it at once, and build its group."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from reportgen.errors import SpecError
from reportgen.mechanics.group import Balancing, Fixed, Group, Machine, Role
from reportgen.mechanics.train import Train
from reportgen.spec.acceleration import Acceleration, read_acceleration
from reportgen.spec.context import Context
from reportgen.spec.cranks import ReadCrank
from reportgen.spec.machines import MachineEntry, letter, read_action
from reportgen.spec.plausibility import warn_of_implausible
from reportgen.spec.schema.group import MachineModel
from reportgen.spec.schema.inertia import Body, Inertia
from reportgen.spec.schema.top import SpecModel
from reportgen.spec.series import NEEDS_SPEED
from reportgen.spec.shafts import ShaftEntry, read_shafts, read_stages
from reportgen.spec.source import KeyPath, Section, Source, read_source
from reportgen.spec.validation import findings
from reportgen.units.reading import Given
from reportgen.version import FORMAT
from reportgen.words import Phrase, Text

_LISTS = {"drivers": Role.DRIVER, "loads": Role.LOAD}


@dataclass(frozen=True, repr=False)
class Spec:
    """A checked spec. Pass it to `reportgen.calculate`."""

    source: Source
    model: SpecModel
    shafts: tuple[ShaftEntry, ...]
    machines: tuple[MachineEntry, ...]
    group: Group
    reference: int
    speed: tuple[int, Given] | None
    """The shaft whose mean speed is given, and that speed."""
    acceleration: Acceleration | None
    files: Mapping[str, bytes]
    """What was read, by the names that the spec gives."""
    warnings: tuple[Text, ...]

    @property
    def inputs(self) -> list[Path]:
        return [
            *([self.source.path] if self.source.path else []),
            *map(self.source.locate, self.files),
        ]

    @property
    def ignores_losses(self) -> bool:
        return self.model.flywheel is not None and self.model.flywheel.losses == "ignore"

    @property
    def initial_shaft(self) -> int:
        name = self.model.initial.shaft if self.model.initial else None
        return list(self.model.shafts).index(name) if name else 0

    def __repr__(self) -> str:
        return f"<Spec {self.model.title or self.source.name!r}>"


def _shaft_index(name: str | None, context: Context) -> int:
    return 0 if name is None else context.shafts.index(name)


def _machines(
    model: SpecModel, speeds: Mapping[int, float], context: Context
) -> Iterator[MachineEntry]:
    """Drivers, loads, then each shaft's friction."""
    count = 0
    for key, role in _LISTS.items():
        models = model.drivers if role is Role.DRIVER else model.loads
        for index, given in enumerate(models):
            path, tag = (key, index), letter(count)
            name: Phrase = given.name or Text(f"name.{role.value}", tag=tag)
            context.speed = speeds.get(_shaft_index(given.shaft, context))
            action, read = read_action(given, role, name, path, context)
            phases = tuple(phase.value for phase in given.phases or ()) or (0.0,)
            crank = read.crank if isinstance(read, ReadCrank) else None
            machine = Machine(role, _shaft_index(given.shaft, context), action, phases, crank)
            yield MachineEntry(name, tag, machine, path, given, read)
            count += 1
        others = model.loads if role is Role.DRIVER else model.drivers
        if not models and not model.run_up and all(other.has_action for other in others):
            name = Text(f"name.implied_{role.value}", tag=letter(count))
            yield MachineEntry(name, letter(count), Machine(role, 0, Balancing()), (key,))
            count += 1
    for index, (shaft, shaft_model) in enumerate(model.shafts.items()):
        if shaft_model.friction and shaft_model.friction.value:
            machine = Machine(Role.FRICTION, index, Fixed(shaft_model.friction.value))
            name = Text("name.friction", shaft=shaft)
            yield MachineEntry(name, f"f{index + 1}", machine, ("shafts", shaft, "friction"))


def _speed(model: SpecModel, context: Context) -> tuple[int, Given] | None:
    given: list[tuple[KeyPath, int, Given]] = [(("speed",), 0, model.speed)] if model.speed else []
    for index, (name, shaft) in enumerate(model.shafts.items()):
        if shaft.speed:
            given.append((("shafts", name, "speed"), index, shaft.speed))
    if model.initial and given:
        context.report(("initial",), "'initial' stands in place of a mean 'speed'. Keep one.")
    for path, _, _ in given[1:]:
        context.report(path, "the speed is already given, and the ratios fix the rest. Keep one.")
    return given[0][1:] if given else None


def _inertias(model: SpecModel) -> Iterator[tuple[KeyPath, Inertia | None]]:
    yield from ((("shafts", name), shaft.inertia) for name, shaft in model.shafts.items())
    yield from ((("drivers", i), machine.inertia) for i, machine in enumerate(model.drivers))
    yield from ((("loads", i), machine.inertia) for i, machine in enumerate(model.loads))
    yield ("flywheel",), model.flywheel.inertia if model.flywheel else None


def _check_bores(model: SpecModel, context: Context) -> None:
    for path, inertia in _inertias(model):
        for part in inertia if isinstance(inertia, list) else [inertia]:
            if isinstance(part, Body) and part.bore:
                outer = part.diameter.value if part.diameter else 0.0
                if part.bore.value >= (2 * part.radius.value if part.radius else outer):
                    message = f"a bore of {part.bore.typed} leaves nothing. Check the diameters."
                    context.report((*path, "inertia", "bore"), message)


def _validated(data: Section, context: Context) -> SpecModel:
    try:
        model = SpecModel.model_validate(data, context=context)
        if not context.problems:
            return model
    except ValidationError as error:
        for path, message in findings(error):
            context.report(path, message)
    # The machines that are sound so far may still have faults in their tables and formulas.
    for key, role in _LISTS.items():
        for index, given in enumerate(data[key] if isinstance(data.get(key), list) else ()):
            before = len(context.problems)
            try:
                machine = MachineModel.model_validate(given, context=context)
            except ValidationError:
                continue
            if len(context.problems) == before:
                read_action(machine, role, "", (key, index), context)
    context.problems[:] = [p for p in context.problems if NEEDS_SPEED not in p.message]
    raise SpecError(context.problems)


def load_spec(given: Path | Mapping[str, Any]) -> Spec:
    source, data, problems = read_source(given)
    version = str(data.get("format"))
    if re.fullmatch("[0-9]{1,9}", version) and int(version) > FORMAT:
        message = (
            f"this spec is format {version}; this reportgen reads {FORMAT}. Upgrade reportgen."
        )
        raise source.refusal(("format",), message)
    context = Context(
        source,
        decimal=data["decimal"] if data.get("decimal") in ("point", "comma") else None,
        is_italian=data.get("language") == "it",
        shafts=list(data["shafts"]) if isinstance(data.get("shafts"), dict) else [],
        problems=problems,
    )
    model = _validated(data, context)
    if not model.drivers and not model.loads:
        raise source.refusal((), "there is nothing to calculate. Add 'drivers' or 'loads'.")
    context.gravity = model.gravity
    stages = read_stages(model.shafts, context)
    speed, speeds = _speed(model, context), {}
    if speed and not context.problems:
        ratios = Train(Group(stages, ()), speed[0]).speed_ratios
        speeds = {shaft: speed[1].value * float(k) for shaft, k in ratios.items()}
    machines = tuple(_machines(model, speeds, context))
    warn_of_implausible(model, speeds, context)
    balancing = [entry for entry in machines if isinstance(entry.machine.action, Balancing)]
    for entry in balancing[1:]:
        context.report(
            entry.path,
            "only one machine may be without an action: it balances the rest. Give this one a "
            "'torque' (0 N m if it only adds inertia), a 'power' or a 'curve'.",
        )
    wanted = model.acceleration
    acceleration = read_acceleration(wanted, machines, context) if wanted else None
    _check_bores(model, context)
    if context.problems:
        raise SpecError(context.problems)
    return Spec(
        source,
        model,
        read_shafts(model.shafts),
        machines,
        Group(stages, tuple(entry.machine for entry in machines)),
        _shaft_index(model.flywheel.shaft if model.flywheel else None, context),
        speed,
        acceleration,
        context.files,
        tuple(context.warnings),
    )
