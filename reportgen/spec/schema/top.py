"""The top level of a spec."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from reportgen.spec.context import Context
from reportgen.spec.schema import fields as f
from reportgen.spec.schema.document import DocumentModel
from reportgen.spec.schema.fields import (
    Model,
    about,
)
from reportgen.spec.schema.flywheel import FlywheelModel
from reportgen.spec.schema.group import MachineModel, ShaftModel
from reportgen.units.numbers import ReadError
from reportgen.version import FORMAT

MOST_SHAFTS = 100
MOST_MACHINES = 100


class InitialModel(Model):
    """A known state, in place of a mean speed."""

    angle: f.Angle | None = None
    speed: f.Speed
    shaft: Annotated[f.ShaftName | None, about("Default: the first")] = None


class AccelerationModel(Model):
    """Gives the torque that the first driver needs for it."""

    of: Annotated[f.Words | None, about("A shaft, or a linear machine's name")] = None
    value: Annotated[f.Cell, about("Angular for a shaft, linear for a linear machine")]


class RunUpModel(Model):
    """Gives the time from rest."""

    to: f.SpeedOrShare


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
    decimal: Annotated[Literal["point", "comma"] | None, about("Settles 1,500")] = None
    document: DocumentModel | None = None
    speed: Annotated[f.Speed | None, about("Mean speed of the first shaft")] = None
    shafts: dict[str, _Shaft] = Field(default_factory=dict, max_length=MOST_SHAFTS)
    drivers: Annotated[tuple[MachineModel, ...], Field(max_length=MOST_MACHINES)] = ()
    loads: Annotated[tuple[MachineModel, ...], Field(max_length=MOST_MACHINES)] = ()
    flywheel: FlywheelModel | None = None
    initial: InitialModel | None = None
    gravity: Annotated[f.Gravity | None, about("9.81 m/s² unless given")] = None
    acceleration: AccelerationModel | None = None
    run_up: RunUpModel | None = None

    PLANNED = ("display", "motor", "calculations", "answers")


def json_schema() -> dict[str, Any]:
    schema = SpecModel.model_json_schema()
    schema["title"] = f"reportgen spec, format {FORMAT}"
    shafts = schema["properties"]["shafts"]
    shafts["additionalProperties"] = {"anyOf": [shafts["additionalProperties"], {"type": "null"}]}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
