"""Check an archive's pages as far as its release and its style allow, and say how far that is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from reportgen.archive.comparing import Results, drift
from reportgen.archive.corrections import is_before
from reportgen.archive.findings import NOT_COMPARED, Finding, Outcome, Reach, pages_named
from reportgen.archive.opening import Archive
from reportgen.archive.pages import front, placing, redrawing, sampling
from reportgen.archive.pages.confirming import Confirmation, confirm
from reportgen.archive.pages.figures import Precision
from reportgen.archive.pages.first_release import FirstPage, UnknownLayoutError, check_first_page
from reportgen.archive.pages.following import DepartureError, Placed, follow, quoted, runs_backwards
from reportgen.archive.pages.numbers import Judge
from reportgen.archive.pages.reading import Pages
from reportgen.document.report import Report
from reportgen.messages.catalogue import LANGUAGES
from reportgen.messages.phrases import Amount, Text
from reportgen.outputs.account import passages as keys
from reportgen.outputs.account.passages import Passage
from reportgen.outputs.account.telling import account_of
from reportgen.reports.documents import document_of
from reportgen.reports.result import Result
from reportgen.units.display import Display

_FIRST_WITH_ACCOUNT = "0.2.0"
_MOST_LISTED = 5
_FAULTY = Reach("compared", Text("verify.reach.faulty"))
_SOME = Reach("figures", Text("verify.reach.some"))
_FIRST_PAGE = Reach("figures", Text("verify.reach.first_page"))
_HOUSE = Finding("not proved", "pages", Text("verify.pages.house"))

Checked = tuple[Reach, list[Finding]]


def _listed(outcome: Outcome, texts: Sequence[Text]) -> list[Finding]:
    more = [Text("verify.pages.more", count=len(texts) - _MOST_LISTED)]
    shown = [*texts[:_MOST_LISTED], *(more if texts[_MOST_LISTED:] else ())]
    return [Finding(outcome, "pages", text) for text in shown]


def _refutation(placed: Placed, fresh: Passage | None) -> Text:
    page, found = placed.page, quoted(placed.passage.text)
    if fresh is None:
        return Text("verify.pages.not_calculated", page=page, found=found)
    return Text("verify.pages.refuted", page=page, found=found, expected=quoted(fresh.text))


def _misplaced(placed: Sequence[Placed], pages: Pages) -> Iterator[Finding]:
    # The contents stand in two columns with leaders, and a label stands anywhere in its picture.
    body = [each for each in placed if not each.passage.key.startswith((keys.LABEL, keys.CONTENTS))]
    figures = (each.figures for each in body if not runs_backwards(each.passage))
    if glyph := placing.misplaced([each.glyphs for each in body], figures, pages):
        yield Finding("differs", "pages", Text("verify.pages.misplaced", page=glyph.page))


@dataclass(frozen=True)
class PageCheck:
    """An archive's pages, and what there is to hold them against."""

    archive: Archive
    pages: Pages
    stored: Results
    result: Result | None
    """None if the attached inputs are refused."""
    is_as_archived: bool
    """The recomputed results and checks are the archived ones, so the pages must show them."""

    @property
    def _is_house(self) -> bool:
        return bool(self.archive.with_role("template"))

    @property
    def _precision(self) -> Precision:
        return Precision.of(self.result.spec.display) if self.result else Precision(digits=1)

    @cached_property
    def _report(self) -> Report | None:
        if self.result is None or self.archive.manifest.language not in LANGUAGES:
            return None
        return document_of(self.result, self.archive.record())

    def _fresh(self, report: Report) -> tuple[Passage, ...]:
        manifest = self.archive.manifest
        return account_of(report, manifest.language, manifest.reportgen)

    def checked(self) -> Checked:
        """Return how far the pages could be checked, and what was found."""
        manifest = self.archive.manifest
        if is_before(manifest.reportgen, _FIRST_WITH_ACCOUNT):
            return self._of_first_release()
        if not manifest.account:
            return NOT_COMPARED, [Finding("differs", "pages", Text("verify.pages.no_account"))]
        try:
            placed = follow(self.pages, self.archive.account)
        except DepartureError as error:
            if self._is_house:
                return self._sampled()
            return _FAULTY, [Finding("differs", "pages", error.text)]
        if misplaced := list(_misplaced(placed, self.pages)):
            return self._sampled() if self._is_house else (_FAULTY, misplaced)
        return self._confirmed(placed)

    def _of_first_release(self) -> Checked:
        manifest = self.archive.manifest
        wheel = self.result.spec.model.flywheel if self.result else None
        target = wheel.irregularity.value if wheel and wheel.irregularity else None
        precision = Precision(digits=1) if self._is_house else self._precision
        try:
            expected = FirstPage(self.stored, manifest.language, precision, target)
            count = check_first_page(self.pages, expected)
        except DepartureError as error:
            if self._is_house and isinstance(error, UnknownLayoutError):
                return NOT_COMPARED, [_HOUSE]
            return _FIRST_PAGE, [Finding("differs", "pages", error.text)]
        rest = Text("verify.pages.first_release", release=manifest.reportgen)
        return _FIRST_PAGE, [
            Finding("proved", "pages", Text("verify.pages.first_page", count=count)),
            Finding("not proved", "pages", rest),
        ]

    def _sampled(self) -> Checked:
        fresh = self._fresh(self._report) if self._report and self.is_as_archived else ()
        wrong = [
            Text("verify.pages.refuted", page=page, found=found, expected=expected)
            for page, found, expected in sampling.wrong_figures(self.pages, fresh)
        ]
        return (_SOME, _listed("differs", wrong)) if wrong else (NOT_COMPARED, [_HOUSE])

    def _confirmed(self, placed: Sequence[Placed]) -> Checked:
        outcomes = self.result.calculation.results if self.result else {}
        display = self.result.spec.display if self.result else Display()
        kinds = {name: display.kind(outcome.symbol.kind) for name, outcome in outcomes.items()}
        faults = [
            *front.wrong_results(placed, self.stored, kinds, self._precision),
            *front.wrong_verdicts(placed, self.stored),
        ]
        if faults:
            return _FAULTY, faults
        if not (self.result and self.is_as_archived and self._report):
            # Unless the language is unknown, a finding on the results has already said why.
            outcome: Outcome = "unconfirmed" if self.is_as_archived else "not proved"
            return _SOME, [Finding(outcome, "pages", Text("verify.pages.uncalculated"))]
        fresh, calculation = self._fresh(self._report), self.result.calculation
        symbols = {name: quantity.symbol for name, quantity in calculation.quantities.items()}
        quantities = {name: Amount(s.value, display.kind(s.kind)) for name, s in symbols.items()}
        moved = drift(self.stored, calculation.values)
        judge = Judge.of(fresh, quantities, Precision.of(display, moved))
        found = confirm(placed, fresh, judge, self.stored.checks)
        return self._told(placed, found, self._report)

    def _told(self, placed: Sequence[Placed], found: Confirmation, report: Report) -> Checked:
        """Put into words how the passages stand, and compare the drawing if they all do."""
        if found.refuted:
            return _FAULTY, _listed("differs", [_refutation(*pair) for pair in found.refuted])
        doubted = [*found.unconfirmed]
        notes = list(self._rewording(found))
        if self.archive.is_this_edition and (notes or doubted):
            # This program has no other words, unless another machine's arithmetic tipped a choice.
            doubted += found.reworded
            outcome: Outcome = (
                "differs" if redrawing.has_same_libraries(self.archive) else "unconfirmed"
            )
            faults = _listed(outcome, [_refutation(each, None) for each in doubted])
            return _FAULTY if outcome == "differs" else _SOME, faults or [
                replace(notes[-1], outcome=outcome)
            ]
        if doubted:
            release = self.archive.manifest.reportgen
            texts = [
                Text(
                    "verify.pages.unconfirmed",
                    page=e.page,
                    found=quoted(e.passage.text),
                    release=release,
                )
                for e in doubted
            ]
            return _SOME, [*_listed("unconfirmed", texts), *notes]
        count = len(self.pages.drawn)
        if notes:
            figures = sum(len(each.passage.figures) for each in placed)
            proved = Finding(
                "proved", "pages", Text("verify.pages.numbers", count=count, figures=figures)
            )
            return Reach("compared", Text("verify.reach.numbers")), [
                proved,
                *notes,
                redrawing.NOT_SET,
            ]
        reach, drawing = redrawing.redrawn(self.archive, self.pages, report)
        proved = Finding("proved", "pages", Text("verify.pages.as_calculated", count=count))
        return Reach("compared", reach), [drawing] if drawing.outcome == "differs" else [
            proved,
            drawing,
        ]

    @staticmethod
    def _rewording(found: Confirmation) -> Iterator[Finding]:
        if found.reworded:
            where = pages_named(sorted({each.page for each in found.reworded}))
            said = Text("verify.pages.reworded", count=len(found.reworded), pages=where)
            yield Finding("not proved", "pages", said)
        if found.lacking:
            first = quoted(found.lacking[0].text)
            said = Text("verify.pages.lacking", count=len(found.lacking), expected=first)
            yield Finding("not proved", "pages", said)
