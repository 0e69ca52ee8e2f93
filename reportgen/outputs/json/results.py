"""A summary as the content of the results file."""

import hashlib
import math
from typing import Any

from reportgen.document.summary import Summary
from reportgen.messages.wording import Wording
from reportgen.version import FORMAT, __version__
from reportgen.worksheet.values import Check


def _check(check: Check) -> dict[str, Any]:
    if (found := check.comparison) is None:
        return {"status": check.status}
    return {
        "status": check.status,
        "case": found.case,
        "demand": found.demand,
        "limit": found.limit,
        "unit": found.kind.si,
        "utilisation": found.utilisation if math.isfinite(found.utilisation) else None,
    }


def as_json(summary: Summary, language: str) -> dict[str, Any]:
    """Return the results in SI, with the checks, the warnings and the inputs as typed."""
    wording = Wording(language, display=summary.display)
    return {
        "format": FORMAT,
        "reportgen": __version__,
        "title": summary.title,
        "reference_shaft": summary.reference_shaft,
        "results": {
            found.name: {"value": found.symbol.value, "unit": found.symbol.kind.si}
            for found in summary.results
        },
        "checks": {name: _check(check) for name, check in summary.checks.items()},
        "operating_points": [
            {"speed": p.speed, "torque": p.torque, "stable": p.stable}
            for p in summary.operating_points
        ],
        "warnings": [wording(warning) for warning in summary.warnings],
        "inputs": dict(summary.inputs),
        "files": {
            name: hashlib.sha256(content).hexdigest() for name, content in summary.files.items()
        },
    }
