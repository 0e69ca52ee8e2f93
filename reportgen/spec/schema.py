"""Format 1: every key of a spec."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, Tag

from reportgen.mechanics.design_values import APPLICATIONS
from reportgen.spec import fields as f
from reportgen.spec.context import Context, choices
from reportgen.spec.fields import BY_SHAPE, Model, one_of, only_with, required_by
from reportgen.spec.source import Section
from reportgen.units.numbers import ReadError
from reportgen.version import FORMAT

MOST_SHAFTS = 100
MOST_MACHINES = 100
MOST_PHASES = 200

_ACTIONS = ("torque", "power", "curve")

Faults = Iterator[tuple[str, str]]


def _about(description: str, **limits: Any) -> Any:
    return Field(description=description, **limits)


class Body(Model):
    """An inertia worked out from a mass, a catalogue figure or a shape."""

    mass: f.Mass | None = None
    radius_of_gyration: f.Length | None = None
    gd2: Annotated[f.Gd2 | None, _about("GD² or PD², four times the inertia")] = None
    wk2: Annotated[f.Gd2 | None, _about("WK², the inertia as US catalogues give it")] = None
    shape: Literal["disc", "ring", "block"] | None = None
    density: f.Density | None = None
    diameter: Annotated[f.Length | None, _about("Outer diameter; mean, for a thin ring")] = None
    radius: f.Length | None = None
    bore: Annotated[f.Bore | None, _about("Inner diameter")] = None
    sides: Annotated[tuple[f.Length, f.Length] | None, _about("A block's, across the axis")] = None
    thickness: Annotated[f.Length | None, _about("Along the axis")] = None

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "radius_of_gyration", "gd2", "wk2", "shape")
        yield from required_by(given, "radius_of_gyration", "mass")
        if "gd2" in given or "wk2" in given:
            yield from only_with(given, "mass", "radius_of_gyration", "shape")
        yield from only_with(given, "density diameter radius bore sides thickness", "shape")
        if "shape" not in given:
            return
        yield from one_of(given, "mass", "density")
        yield from required_by(given, "density", "thickness")
        if given["shape"] == "block":
            yield from required_by(given, "shape", "sides")
        else:
            yield from one_of(given, "diameter", "radius")
        for key in ("diameter", "radius", "bore") if given["shape"] == "block" else ("sides",):
            if key in given:
                yield key, f"a {given['shape']} has no '{key}'. Remove it."
        if given["shape"] == "ring":
            yield from required_by(given, "density", "bore")


_Part = Annotated[Annotated[f.Moment, Tag("<text>")] | Annotated[Body, Tag("<section>")], BY_SHAPE]
Inertia = Annotated[
    Annotated[f.Moment, Tag("<text>")]
    | Annotated[Body, Tag("<section>")]
    | Annotated[list[_Part], Field(min_length=1), Tag("<list>")],
    BY_SHAPE,
]


class Tabular(Model):
    """The ways that a profile and a curve both have of giving values."""

    points: Annotated[
        list[tuple[f.Cell, f.Cell]] | None, _about("Straight lines between", min_length=2)
    ] = None
    file: Annotated[f.Words | None, _about("A table, from the spec's folder")] = None
    columns: Annotated[tuple[f.Words, f.Words] | None, _about("By header, or from 1")] = None
    formula: Annotated[f.Words | None, _about("In theta (radians); for a curve, in n")] = None
    units: Annotated[tuple[f.Words, f.Words] | None, _about("Of plain numbers: [x, y]")] = None


class ProfileModel(Tabular):
    """A torque against the angle of the machine's own shaft."""

    steps: Annotated[
        list[tuple[f.Cell, f.Cell]] | None, _about("Each holds until the next", min_length=1)
    ] = None
    values: Annotated[list[f.Cell] | None, _about("At equal steps from zero", min_length=2)] = None
    step: Annotated[f.Cell | None, _about("The angle between values")] = None
    unit: Annotated[f.Words | None, _about("Of the formula, or of plain values")] = None
    arm: Annotated[f.Length | None, _about("The values are forces on this arm")] = None
    mean_power: Annotated[f.Power | None, _about("Scales the shape to this mean")] = None
    mean_torque: Annotated[f.Torque | None, _about("Scales the shape to this mean")] = None
    period: f.Period | None = None

    PLANNED = ("sheet", "strokes", "areas", "torque_scale", "angle_scale")

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "points", "steps", "values", "file", "formula")
        yield from one_of(given, "mean_power", "mean_torque", required=False)
        yield from one_of(given, "unit", "units", required=False)
        yield from required_by(given, "values", "step")
        yield from required_by(given, "formula", "unit", "units", "mean_power", "mean_torque")
        yield from only_with(given, "step", "values")
        yield from only_with(given, "columns", "file")


class CurveModel(Tabular):
    """A torque against the speed of the machine's own shaft."""

    scale: Annotated[tuple[f.Speed, f.Torque] | None, _about("What 1 or 100 % stand for")] = None
    fan: Annotated[tuple[f.Speed, f.Torque] | None, _about("Quadratic through this point")] = None

    PLANNED = ("sheet", "induction")

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "points", "file", "formula", "fan")
        yield from one_of(given, "units", "scale", required=False)
        yield from required_by(given, "formula", "units")
        yield from only_with(given, "scale", "points", "file")
        yield from only_with(given, "units", "points", "file", "formula")
        yield from only_with(given, "columns", "file")


class MachineModel(Model):
    """A driver or a load. With no action it is the balancing machine."""

    name: f.Words | None = None
    shaft: f.ShaftName | None = None
    inertia: Inertia | None = None
    phases: Annotated[
        list[f.Angle] | None,
        _about("One copy of the action lags by each", min_length=1, max_length=MOST_PHASES),
    ] = None
    torque: (
        Annotated[
            Annotated[f.Torque, Tag("<text>")] | Annotated[ProfileModel, Tag("<section>")], BY_SHAPE
        ]
        | None
    ) = None
    power: Annotated[f.Power | None, _about("A constant torque, by its power")] = None
    curve: CurveModel | None = None

    PLANNED = ("crank", "linear", "press")

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, *_ACTIONS, required=False)
        yield from only_with(given, "phases", *_ACTIONS)

    @property
    def has_action(self) -> bool:
        return not self.model_fields_set.isdisjoint(_ACTIONS)


class ShaftModel(Model):
    """The first shaft is the root; every other is joined to one by a stage."""

    speed: Annotated[f.Speed | None, _about("Its mean speed")] = None
    driven_by: f.ShaftName | None = None
    drives: Annotated[f.ShaftName | None, _about("For a shaft that feeds power in")] = None
    ratio: f.Ratio | None = None
    teeth: Annotated[tuple[f.Teeth, f.Teeth] | None, _about("[driving, driven]")] = None
    diameters: Annotated[tuple[f.Length, f.Length] | None, _about("[driving, driven]")] = None
    efficiency: f.Efficiency | None = None
    back_efficiency: Annotated[f.BackEfficiency | None, _about("Default: 2 − 1/η")] = None
    inertia: Inertia | None = None
    friction: Annotated[f.Friction | None, _about("A constant resisting torque")] = None

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "driven_by", "drives", required=False)
        stage = "ratio teeth diameters efficiency back_efficiency"
        yield from only_with(given, stage, "driven_by", "drives")
        if "driven_by" in given or "drives" in given:
            yield from one_of(given, "ratio", "teeth", "diameters")


def _application(typed: str, _: Context) -> str:
    name = typed.strip().lower().replace(" ", "_")
    if name not in APPLICATIONS:
        raise ReadError(f"'{typed}' is not a listed application. {choices(name, APPLICATIONS)}")
    return name


class FlywheelModel(Model):
    """Sized for a target δ, or verified if its inertia is given."""

    shaft: f.ShaftName | None = None
    irregularity: f.Irregularity | None = None
    application: (
        Annotated[str, f.scalar(_application, f"one of {', '.join(APPLICATIONS)}")] | None
    ) = None
    inertia: Inertia | None = None
    method: Literal["tredgold"] = "tredgold"
    losses: Annotated[
        Literal["include", "ignore"], _about("ignore: size with every efficiency at 1")
    ] = "include"
    radius_of_gyration: Annotated[f.Length | None, _about("Gives the flywheel's mass")] = None

    PLANNED = ("energy_fluctuation", "energy_coefficient", "cycle", "rim", "disc")

    @classmethod
    def faults(cls, given: Section) -> Faults:
        yield from one_of(given, "irregularity", "application", required=False)
        yield from only_with(given, "radius_of_gyration", "irregularity", "application", "inertia")


class DocumentModel(Model):
    """The title block."""

    number: f.Words = ""
    revision: f.Words = ""
    date: f.Words = ""
    project: f.Words = ""
    client: f.Words = ""
    prepared_by: f.Words = ""
    checked_by: f.Words = ""
    approved_by: f.Words = ""
    purpose: f.Words = ""
    assumptions: tuple[f.Words, ...] = ()
    references: tuple[f.Words, ...] = ()

    PLANNED = ("logo", "revisions")
    MAY_BE_BLANK = True


def _format(typed: str, _: Context) -> int:
    if typed != str(FORMAT):
        raise ReadError(f"'{typed}' is not a format. Write 'format: {FORMAT}'.")
    return FORMAT


_Shaft = Annotated[ShaftModel, BeforeValidator(lambda given: {} if given is None else given)]


class SpecModel(Model):
    """A machine group, and what to calculate for it."""

    format: Annotated[int, f.scalar(_format, "the format's version", "integer")] = FORMAT
    title: f.Words = ""
    language: Literal["en", "it"] = "en"
    decimal: Annotated[Literal["point", "comma"] | None, _about("Settles 1,500")] = None
    document: DocumentModel | None = None
    speed: Annotated[f.Speed | None, _about("Mean speed of the first shaft")] = None
    shafts: dict[str, _Shaft] = Field(default_factory=dict, max_length=MOST_SHAFTS)
    drivers: Annotated[tuple[MachineModel, ...], Field(max_length=MOST_MACHINES)] = ()
    loads: Annotated[tuple[MachineModel, ...], Field(max_length=MOST_MACHINES)] = ()
    flywheel: FlywheelModel | None = None

    PLANNED = (
        "display",
        "initial",
        "gravity",
        "motor",
        "acceleration",
        "run_up",
        "calculations",
        "answers",
    )


def json_schema() -> dict[str, Any]:
    schema = SpecModel.model_json_schema()
    schema["title"] = f"reportgen spec, format {FORMAT}"
    shafts = schema["properties"]["shafts"]
    shafts["additionalProperties"] = {"anyOf": [shafts["additionalProperties"], {"type": "null"}]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
