"""The four functions of the Python interface."""

import os
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.reports.formats import DEFAULT_FORMATS, ENGINES, FORMATS
from reportgen.reports.language import errors_translated
from reportgen.reports.result import Result, result_of
from reportgen.spec.loading import load_spec
from reportgen.spec.spec import Spec
from reportgen.topics.machines.solve import MACHINES
from reportgen.topics.registry import solve

if TYPE_CHECKING:
    from reportgen.homework.feedback import Marking

__all__ = ["Result", "Spec", "calculate", "check", "load", "render"]


def load(source: str | os.PathLike[str] | Mapping[str, Any]) -> Spec:
    """Read and check a spec: a YAML, JSON or TOML file, or a dict of the same shape.

    Raises `SpecError`, which lists every fault found, in the spec's language.
    """
    given = source if isinstance(source, Mapping) else Path(source)
    with errors_translated(given):
        spec = load_spec(given)
        solve(spec, [MACHINES])  # which refuses a nameplate or a press that cannot exist
        return spec


def calculate(spec: Spec | str | os.PathLike[str] | Mapping[str, Any]) -> Result:
    """Work out all that a spec's data allows. Raises `SpecError` if the group has no solution.

    >>> load = {"torque": {"steps": [["0 deg", "1000 N m"], ["90 deg", "0 N m"]]}}
    >>> round(calculate({"speed": "15 rad/s", "loads": [load]})["energy_fluctuation"])
    1178
    """
    return result_of(spec if isinstance(spec, Spec | Mapping) else Path(spec))


def _require_result(result: object) -> None:
    if not isinstance(result, Result):
        raise TypeError(f"expected the result of calculate(spec), not a {type(result).__name__}")


def check(
    result: Result,
    answers: str | os.PathLike[str] | Mapping[str, Any] | None = None,
    *,
    language: str | None = None,
) -> "Marking":
    """Mark one set of answers: a dict, a YAML, JSON or TOML file, or else the spec's own.

    >>> wheel = {"energy_fluctuation": "1 kJ", "irregularity": 0.02}
    >>> result = calculate({"speed": "100 rad/s", "flywheel": wheel})
    >>> check(result, {"flywheel_inertia": "2.5 kg m^2"}).marks[0].mistake
    'irregularity_doubled'
    """
    from reportgen.homework.checking import mark_answers

    _require_result(result)
    given = answers if answers is None or isinstance(answers, Mapping) else Path(answers)
    with errors_translated(result.spec.data, language):
        return mark_answers(result.calculation, given, language)


def render(
    result: Result,
    directory: str | os.PathLike[str] = "output",
    *,
    formats: str | Iterable[str] = DEFAULT_FORMATS,
    language: str | None = None,
    stem: str | None = None,
    templates: str | os.PathLike[str] | None = None,
    force: bool = False,
    detail: str | None = None,
    engine: str | None = None,
) -> dict[str, Path]:
    """Write `directory/stem.html`, `.pdf` and `.json`, and return the paths by format.

    `formats` may also name "docx". One that has been edited is overwritten only with `force`.
    `stem` defaults to the spec's own, or "report". `templates` is a folder with a house style.
    `detail` is brief, standard or full, in place of the spec's own.
    `engine` sets the PDF: typst, or weasyprint, which is the default with `templates`.
    A signed PDF is overwritten only with `force`. If the engine cannot run here, the other formats
    are written, and then `MissingLibraryError` is raised.
    """
    from reportgen.reports.rendering import Choices, prepare

    _require_result(result)
    wanted = formats.split(",") if isinstance(formats, str) else list(formats)
    if unknown := set(wanted) - set(FORMATS):
        raise ValueError(f"unknown format {min(unknown)!r}; choose from {', '.join(FORMATS)}")
    if engine not in (None, *ENGINES):
        raise ValueError(f"unknown engine {engine!r}; choose from {', '.join(ENGINES)}")
    choices = Choices(
        wanted, language, detail, Path(templates) if templates else None, engine, force
    )
    source = result.spec.source.path
    base = Path(directory) / (stem or (source.stem if source else "report"))
    with errors_translated(result.spec.data, language):
        rendered = prepare(result, base, choices)
        for note in rendered.warnings:
            warnings.warn(note, stacklevel=2)
        return rendered.write()
