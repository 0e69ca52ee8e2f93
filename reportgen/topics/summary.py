"""From a calculation to its summary, which needs no narration."""

from reportgen.document.summary import Crossing, Summary
from reportgen.mechanics.stability import OperatingPoint
from reportgen.messages.phrases import Text
from reportgen.spec.inputs import texts
from reportgen.spec.source import key_text
from reportgen.spec.spec import Spec
from reportgen.topics.stability.solve import STABILITY
from reportgen.worksheet.calculation import Calculation


def operating_points(calculation: Calculation) -> tuple[OperatingPoint, ...]:
    """Return the crossings of the mean torques; none for a group without curves."""
    stability = calculation.findings(STABILITY)
    return stability.points if stability else ()


def results_title(spec: Spec) -> Text:
    """Return the heading of the results, which names their shaft if there are several."""
    shaft = spec.shafts[spec.reference].mention
    return Text("page.results_at", shaft=shaft) if spec.real_shafts[1:] else Text("page.results")


def summary_of(calculation: Calculation) -> Summary:
    """Gather the results and checks, without any working."""
    spec, reference = calculation.spec, calculation.spec.shafts[calculation.spec.reference].name
    return Summary(
        title=spec.model.title,
        display=spec.display,
        reference_shaft=reference if isinstance(reference, str) else "shaft",
        verdict=calculation.verdict,
        results_title=results_title(spec),
        results=tuple(calculation.results.values()),
        checks=calculation.checks,
        operating_points=tuple(
            Crossing(p.speed, p.torque, p.stable) for p in operating_points(calculation)
        ),
        warnings=calculation.warnings,
        inputs={key_text(path): text for path, text in texts(spec.unsolved or spec.data)},
        files=spec.files,
    )
