"""Marks in words: for a report's chapter, a student's page, the terminal and JSON."""

from dataclasses import dataclass, replace
from typing import Any

from reportgen.document.blocks import Block, Chapter, Handout, Heading, Items, Paragraph, Table
from reportgen.homework.citations import quoted
from reportgen.homework.exercise import Exercise
from reportgen.homework.marking import Mark
from reportgen.homework.tolerances import is_close, landmark_of
from reportgen.messages.phrases import Amount, Joined, Phrase, Reference, Text, quoted_names
from reportgen.messages.wording import Wording
from reportgen.outputs.text.results import aligned
from reportgen.units import kinds
from reportgen.units.display import Display, as_printed
from reportgen.worksheet.values import Step

VERDICTS = {
    "correct": Text("marks.correct"),
    "follows": Text("marks.follows"),
    "wrong": Text("marks.wrong"),
}
_FAULT_KEYS = {
    "blank": "marks.blank",
    "unreadable": "marks.unreadable",
    "no_unit": "marks.no_unit",
    "wrong_unit": "marks.wrong_unit",
}
_HEADS = tuple(map(Text, ("column.answer", "column.right", "column.error", "column.verdict")))


@dataclass(frozen=True, repr=False)
class Marking:
    """One set of answers, marked."""

    exercise: Exercise
    marks: tuple[Mark, ...]
    tolerance: float
    language: str
    display: Display

    def count(self, verdict: str) -> int:
        """Return the number of answers with this verdict: correct, follows or wrong."""
        return sum(mark.verdict == verdict for mark in self.marks)

    @property
    def passes(self) -> bool:
        """Return whether every answer is correct."""
        return self.count("correct") == len(self.marks)

    @property
    def score(self) -> Text:
        """Return the clause that says how many answers are correct."""
        gaps = {
            "n": len(self.marks),
            "correct": self.count("correct"),
            "follows": self.count("follows"),
        }
        return Text("marks.score_follows" if gaps["follows"] else "marks.score", **gaps)

    def _step(self, mark: Mark) -> str:
        """Return the name of the step that the student should look at, or an empty string."""
        steps = self.exercise.calculation.steps
        return next((steps[id].symbol.name for id in (mark.step, mark.right.id) if id in steps), "")

    def _cause(self, mark: Mark) -> Text:
        kind = mark.right.kind
        if mark.fault:
            is_right = mark.value is not None and is_close(
                mark.value * kind.scale, mark.right.value, mark.tolerance
            )
            note: Phrase = Text("marks.right_number", unit=kind) if is_right and kind.label else ""
            return Text(
                _FAULT_KEYS[mark.fault], unit=kind if kind.label else Text("marks.plain"), note=note
            )
        if mark.follows:
            names = quoted_names(map(self.exercise.label, mark.follows))
            return Text("marks.follows_from", answers=names)
        return Text(f"slip.{mark.mistake}.why") if mark.mistake else Text("marks.unexplained")

    def explanation(self, mark: Mark) -> Phrase:
        """Return the sentences that explain a wrong answer. A correct one has none."""
        if mark.verdict == "correct":
            return ""
        step, cause = self._step(mark), self._cause(mark)
        sentences = [
            Text("marks.see", cause=cause, step=Reference(step))
            if step and not mark.fault
            else Text("marks.alone", cause=cause)
        ]
        if mark.error is not None and abs(mark.error) <= self.tolerance:
            allowed = Amount(mark.tolerance, kinds.PERCENT)
            sentences.append(Text("marks.tighter", tolerance=allowed))
        if others := tuple(Text(f"slip.{name}.name") for name in mark.slips[1:]):
            sentences.append(Text("marks.also", slips=Joined(others, "; ")))
        return Joined(tuple(sentences), " ")

    def _row(self, mark: Mark) -> tuple[Phrase, ...]:
        error: Phrase = "–" if mark.error is None else Amount(round(mark.error, 3), kinds.PERCENT)
        landmark = landmark_of(self.exercise.calculation, mark.name)
        right = Amount(mark.right.value, mark.unit or mark.right.kind, unlike=landmark)
        typed = mark.typed[:60] if mark.fault else as_printed(mark.typed[:60])
        return typed or "–", right, error, VERDICTS[mark.verdict]

    def blocks(self) -> list[Block]:
        """Return the score, the table of marks and the explanations, as blocks of a page."""
        labels = [self.exercise.label(mark.name) for mark in self.marks]
        rows = tuple(
            (label, *self._row(mark)) for label, mark in zip(labels, self.marks, strict=True)
        )
        heads = (Text("column.quantity"), *_HEADS)
        caption = Text("caption.marks", tolerance=Amount(self.tolerance, kinds.PERCENT))
        wrong = frozenset(i for i, mark in enumerate(self.marks) if mark.verdict == "wrong")
        notes = tuple(
            Text("marks.note", label=label, explanation=self.explanation(mark))
            for label, mark in zip(labels, self.marks, strict=True)
            if mark.verdict != "correct"
        )
        score = Paragraph(Text("marks.total", score=self.score), is_finding=True)
        return [
            score,
            Table("marks", caption, heads, "llrrl", rows, wrong),
            *([Items(notes)] if notes else []),
        ]

    def chapter(self) -> Chapter:
        """Return the marks as a chapter of the report."""
        return Chapter(Text("chapter.marking"), tuple(self.blocks()))

    def handout(self, title: Phrase) -> Handout:
        """Return the student's page, with the cited steps numbered as in the worked solution."""
        doubtful = [mark for mark in self.marks if mark.verdict != "correct" and not mark.fault]
        units = {mark.right.id: mark.unit for mark in doubtful if mark.unit}
        cited = [
            replace(block, secondary_unit=units[block.symbol.id])
            if isinstance(block, Step) and block.symbol.id in units
            else block
            for block in quoted(self.exercise.working, map(self._step, doubtful))
        ]
        working = [Heading(Text("heading.cited")), *cited] if cited else []
        return Handout(
            Text("page.feedback"), title, (*self.blocks(), *working), self.exercise.numbers
        )

    def to_dict(self) -> dict[str, Any]:
        """Return the marks as `reportgen check --json` prints them."""
        say = Wording(self.language, self.exercise.numbers, self.display)
        return {
            "answers": {
                mark.name: {
                    "verdict": mark.verdict,
                    "mistake": mark.mistake,
                    "other_mistakes": list(mark.slips[1:]),
                    "answer": mark.typed,
                    "right": {"value": mark.right.value, "unit": mark.right.kind.si},
                    "error_percent": None if mark.error is None else 100 * mark.error,
                    "explanation": say(self.explanation(mark)),
                }
                for mark in self.marks
            }
        }

    def to_text(self) -> str:
        """Return the marks as a table for the terminal."""
        say = Wording(self.language, self.exercise.numbers, self.display)
        heads = ("", *map(say, _HEADS))
        head, *rows = aligned(
            [heads, *((m.name, *map(say, self._row(m))) for m in self.marks)], right=3
        )
        lines = [head]
        for row, mark in zip(rows, self.marks, strict=True):
            lines += [
                row,
                *([f"      {say(self.explanation(mark))}"] if mark.verdict != "correct" else []),
            ]
        return "\n".join([*lines, "", say(Text("marks.total", score=self.score))])

    def __repr__(self) -> str:
        return self.to_text()
