"""A finished calculation, and the forms that it can take."""

import html
import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from reportgen.mechanics.stability import OperatingPoint
from reportgen.outputs.json.results import as_json
from reportgen.outputs.text.results import as_text
from reportgen.reports.language import errors_translated
from reportgen.spec.loading import Portable, load_spec
from reportgen.spec.spec import Spec
from reportgen.studies.settling import settled
from reportgen.topics.registry import calculate
from reportgen.topics.summary import operating_points, summary_of
from reportgen.worksheet.calculation import Calculation
from reportgen.worksheet.values import Status

if TYPE_CHECKING:
    import pint

    from reportgen.homework.feedback import Marking


@dataclass(frozen=True, repr=False)
class Result:
    """A finished calculation. `result["flywheel_inertia"]` is that result in SI."""

    spec: Spec
    calculation: Calculation = field(compare=False)
    """Its chapters and steps. Their layout is not part of the stable interface."""

    @property
    def results(self) -> dict[str, float]:
        """Return every figure that the data fixes, by name, in coherent SI."""
        return self.calculation.values

    @property
    def checks(self) -> dict[str, Status]:
        """Return the status of each check, by name: pass, fail or not_assessed."""
        return {name: check.status for name, check in self.calculation.checks.items()}

    @property
    def passes(self) -> bool:
        """Return whether no check fails."""
        return self.calculation.passes

    @property
    def operating_points(self) -> tuple[OperatingPoint, ...]:
        """Return the points at which the driving and resisting torque curves cross."""
        return operating_points(self.calculation)

    @property
    def warnings(self) -> list[str]:
        """Return the warnings, in the spec's language."""
        return self.warnings_in(None)

    def warnings_in(self, language: str | None = None) -> list[str]:
        """Return the warnings in that language, or else in the spec's."""
        return list(map(self.spec.wording(language), self.calculation.warnings))

    def __getitem__(self, name: str) -> float:
        if name not in self:
            raise KeyError(f"this spec gives no '{name}', only: {', '.join(self.results)}")
        return self.results[name]

    def __contains__(self, name: str) -> bool:
        return name in self.calculation.results

    def __iter__(self) -> Iterator[str]:
        return iter(self.calculation.results)

    def __reduce__(self) -> tuple[Callable[[Portable], "Result"], tuple[Portable]]:
        """Pickle the inputs, to be calculated again, since a calculation holds functions."""
        return _recalculated, (Portable.of(self.spec),)

    def quantity(self, name: str) -> "pint.Quantity[float]":
        """Return a result as a quantity of pint's application registry."""
        import pint

        value = self[name]
        return pint.Quantity(value, self.calculation.results[name].symbol.kind.si)

    @cached_property
    def marking(self) -> "Marking | None":
        """Return the marking of the spec's own `answers`, or None if it has none."""
        if not set(self.spec.model.answers or ()) - {"tolerance"}:
            return None
        from reportgen.homework.checking import mark_answers

        with errors_translated(self.spec.data):
            return mark_answers(self.calculation)

    def verdict(self, language: str | None = None) -> str:
        """Return the conclusion as one sentence."""
        return self.spec.wording(language).sentence(self.calculation.verdict)

    def to_dict(self, language: str | None = None) -> dict[str, Any]:
        """Return the content of the results file."""
        return as_json(summary_of(self.calculation), self.spec.language(language))

    def to_json(self, language: str | None = None) -> str:
        """Return the results file as JSON text."""
        return json.dumps(self.to_dict(language), indent=2, allow_nan=False) + "\n"

    def to_text(self, language: str | None = None) -> str:
        """Return the results and checks as `reportgen calc` prints them."""
        return as_text(summary_of(self.calculation), self.spec.language(language))

    def to_html(self, language: str | None = None, detail: str | None = None) -> str:
        """Return the report as HTML. `detail` is brief, standard or full."""
        from reportgen.outputs.html.page import render_html
        from reportgen.reports.documents import document_of, record_of

        with errors_translated(self.spec.data, language):
            record = record_of(self, language, detail=detail)
            return render_html(document_of(self, record), record.language)

    def __repr__(self) -> str:
        return self.to_text()

    def _repr_html_(self) -> str:
        """Return the report in a frame, so that its styles and the notebook's stay apart."""
        return (
            f'<iframe sandbox srcdoc="{html.escape(self.to_html())}" title="reportgen" '
            'style="width:100%;height:46em;border:0;background:#fff"></iframe>'
        )


def result_of(source: Spec | Path | Mapping[str, Any]) -> Result:
    """Calculate a spec, loading it first if it is a file or a dict."""
    with errors_translated(source.data if isinstance(source, Spec) else source):
        spec = source if isinstance(source, Spec) else load_spec(source)
        return Result(spec, calculate(settled(spec)))


def _recalculated(portable: Portable) -> Result:
    return result_of(portable.load())
