"""A summary as the terminal shows it."""

from collections.abc import Iterator

from reportgen.document.summary import Summary, in_secondary_unit, nature_of
from reportgen.messages.phrases import Amount, Text
from reportgen.messages.wording import Wording
from reportgen.units import kinds
from reportgen.worksheet.values import Outcome


def aligned(table: list[tuple[str, ...]], right: int | None = None) -> Iterator[str]:
    """Yield a table's rows in columns, with the column `right` set to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    for row in table:
        cells = (
            cell.rjust(width) if i == right else cell.ljust(width)
            for i, (cell, width) in enumerate(zip(row, widths, strict=True))
        )
        yield ("  " + "  ".join(cells)).rstrip()


def _result_row(found: Outcome, say: Wording) -> tuple[str, ...]:
    value, kind = found.symbol.value, found.symbol.kind
    second = say(in_secondary_unit(found))
    second = "" if second == say(Amount(value, kind)) else second
    return found.name, say(Amount(value, kind, bare=True)), say(kind), second, say(found.label)


def as_text(summary: Summary, language: str) -> str:
    """Return the conclusion, the results, the operating points and the checks."""
    say = Wording(language, display=summary.display)
    results = [_result_row(found, say) for found in summary.results if not found.is_alias]
    checks: list[tuple[str, ...]] = [
        (name, say(Text(f"status.{check.status}")), say(check.finding))
        for name, check in summary.checks.items()
        if check.finding
    ]
    points: list[tuple[str, ...]] = [
        (
            say(Amount(p.speed, kinds.RPM)),
            say(Amount(p.torque, kinds.TORQUE)),
            say(nature_of(p.stable)),
        )
        for p in summary.operating_points
    ]
    sections = [
        (summary.results_title, list(aligned(results, right=1))),
        (Text("heading.points"), list(aligned(points))),
        (Text("page.checks"), list(aligned(checks))),
    ]
    parts = [summary.title, say.sentence(summary.verdict)]
    parts += ["\n".join([say(title), *lines]) for title, lines in sections if lines]
    return "\n\n".join(filter(None, parts))
