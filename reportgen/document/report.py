"""A whole report, page one included."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.document.blocks import Chapter, numbered_in
from reportgen.formula.tree import Symbol
from reportgen.look import Look
from reportgen.messages.phrases import Joined, Phrase, Text
from reportgen.units.display import Display
from reportgen.worksheet.values import Check, Status


@dataclass(frozen=True)
class Revision:
    """A row of the revision table."""

    revision: str
    date: str
    description: str
    prepared_by: str
    checked_by: str
    approved_by: str


@dataclass(frozen=True)
class TitleBlock:
    """The spec's `document`, as the user wrote it."""

    number: str
    revision: str
    date: str
    project: str
    client: str
    prepared_by: str
    checked_by: str
    approved_by: str
    purpose: str
    assumptions: tuple[str, ...]
    references: tuple[str, ...]
    logo: str
    revisions: tuple[Revision, ...]


@dataclass(frozen=True)
class KeyResult:
    """A row of results on page one. House styles read these fields by name."""

    name: str
    label: Phrase
    symbol: Symbol
    value: Phrase
    also: Phrase
    """The value in its secondary unit, or a caution about it, or empty."""
    group: str = ""
    """The user's name for the calculation that it belongs to."""
    is_design: bool = False
    """It describes something that is to be built or ordered."""


@dataclass(frozen=True)
class Compared:
    """A demand beside its limit, on page one."""

    words: Phrase
    demand: Phrase
    limit: Phrase
    used: Phrase
    utilisation: float


@dataclass(frozen=True)
class CheckRow:
    """A check on page one."""

    name: Phrase
    status: Status
    lines: tuple[Compared, ...]
    remark: Phrase
    """What its figures do not say, or empty."""
    check: str
    """Its name in the results file."""


def check_name(name: str) -> Text:
    """Return a check's name in words. One that the user has named shares its family's entry."""
    family, _, own = name.partition(".")
    return Text(f"check.{family}.name", name=own)


@dataclass(frozen=True)
class Page:
    """How a report or a handout is set."""

    display: Display
    paper: str = "A4"
    look: Look = field(default_factory=Look)


@dataclass(frozen=True)
class Report:
    """Everything that a report says, page one included."""

    title: str
    page: Page
    title_block: TitleBlock | None
    logo: str
    """As a data URL, or empty."""
    verdict: tuple[Text, ...]
    """The clauses of the concluding sentence."""
    results_title: Text
    key_results: tuple[KeyResult, ...]
    checks: Mapping[str, Check]
    warnings: tuple[Text, ...]
    """Those that no check has said already."""
    given: tuple[Symbol, ...]
    chapters: tuple[Chapter, ...]
    check_rows: tuple[CheckRow, ...]
    omissions: tuple[Phrase, ...]
    """Sentences on what was not checked."""
    is_brief: bool = False
    has_approval: bool = True
    """It has a title block, with room for signatures."""
    fingerprint: str = ""

    @property
    def status(self) -> Status:
        """Return the overall result, which passes only if there are checks and they all do."""
        statuses = {row.status for row in self.check_rows}
        return "fail" if not self.passes else "pass" if statuses == {"pass"} else "not_assessed"

    @property
    def outcome(self) -> Text:
        """Return the overall result in words, with the checks that keep it from passing."""
        if self.status == "pass":
            return Text("outcome.all_pass")
        names = Joined(tuple(row.name for row in self.check_rows if row.status == self.status))
        if not names.parts:
            return Text("outcome.no_check")
        return Text("outcome.fails" if self.status == "fail" else "outcome.open", names=names)

    @property
    def passes(self) -> bool:
        """Tell whether no check fails."""
        return all(check.status != "fail" for check in self.checks.values())

    @property
    def numbers(self) -> dict[str, str]:
        """Return the number of each step, table and figure."""
        return numbered_in(self.chapters)
