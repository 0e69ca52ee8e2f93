"""The files of a class's homework: sheets and solutions out, marks and feedback back."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from typing import Any

from reportgen.document.report import Report
from reportgen.homework import classes, sheets, summary
from reportgen.homework.checking import own_answers
from reportgen.homework.classes import Examiner, Student
from reportgen.homework.distinctness import shared_answers
from reportgen.homework.exercise import Exercise
from reportgen.homework.feedback import Marking
from reportgen.homework.paper.question import Question, question_of, warnings_of
from reportgen.homework.publishing import Destination, Document, Published, publish
from reportgen.homework.variants import Variants, exercise_of
from reportgen.messages.phrases import Phrase, Text
from reportgen.messages.wording import Wording
from reportgen.outputs.text.spreadsheet import as_csv
from reportgen.spec.spec import Spec


@dataclass(frozen=True)
class MarkedClass:
    """A class table, with every row marked."""

    exercise: Exercise
    path: Path
    students: Sequence[Student]
    language: str
    warnings: Sequence[str]

    @property
    def single(self) -> Marking | None:
        """Return the one marking, if the table was a single set of answers down the page."""
        return self.students[0].marking if self.students[0].row.number == 0 else None

    @property
    def passes(self) -> bool:
        """Return whether every student has every answer right."""
        return all(student.marking and student.marking.passes for student in self.students)

    def to_dict(self) -> dict[str, Any]:
        """Return the marks as `reportgen check --json` prints them."""
        say = Wording(self.language)
        return {
            "students": [
                {"student": s.row.student, "row": s.row.number, "variant": s.row.variant or None}
                | {"matches": s.match and asdict(s.match)}
                | (
                    s.marking.to_dict()
                    if s.marking
                    else {"answers": {}, "error": say(s.fault or "")}
                )
                for s in self.students
            ]
        }

    def to_text(self) -> str:
        """Return the class's total, for the terminal."""
        return Wording(self.language)(summary.total(self.students))

    def _pages(self, directory: Path) -> Iterator[tuple[Path, Document]]:
        stem = self.path.stem
        title = sheets.title_of(self.exercise)
        overview = summary.summary(self.students, self.exercise, title)
        yield directory / f"{stem}_summary", (overview,)
        for student in self.students:
            if student.marking:
                row = student.row
                key = "class.title_variant" if row.variant else "class.title"
                named = Text(key, student=classes.name_of(row), title=title, n=row.variant)
                name = re.sub(r"[\W_]+", "_", f"{row.number:03} {row.student}")[:44].strip("_")
                yield directory / f"{stem}_feedback" / name, (student.marking.handout(named),)

    def write(self, to: Destination) -> Published:
        """Write the marks table and, in each format, the summary and the students' pages."""
        table = as_csv(summary.marks_table(self.students), self.language)
        marks = {to.directory / f"{self.path.stem}_marks.csv": table}
        pages = dict(self._pages(to.directory)) if to.has_pages else {}
        return publish(pages, marks, to, self.exercise.spec, self.language, [self.path])


def mark_class(
    exercise: Exercise, path: Path, seed: int | None, language: str | None
) -> MarkedClass:
    """Read a class table, and mark each of its rows."""
    say = Wording(exercise.spec.language(language))
    rows, warnings = classes.read_class(path, exercise.calculation.results)
    tolerance = own_answers(exercise.calculation).tolerance
    students = Examiner(exercise, tolerance, say.language, seed).mark(rows)
    warnings += summary.faults(students)
    return MarkedClass(exercise, path, students, say.language, list(map(say, warnings)))


def _solution(exercise: Exercise, number: int, language: str) -> Report:
    title = Wording(language)(Text("sheet.solution", title=sheets.title_of(exercise), n=number))
    return replace(exercise.solution, title=title)


@dataclass(frozen=True)
class Assignment:
    """The variants that a class is set, each by its number."""

    spec: Spec
    seed: int
    language: str
    tolerance: float
    variants: Mapping[int, Exercise]
    questions: Mapping[int, Question]
    shared: Sequence[Text]
    """Says which answers some of the variants share."""

    @property
    def warnings(self) -> list[Text]:
        """List what the teacher should know before handing it out."""
        shared = self.shared if exercise_of(self.spec).distinct else ()
        return [*warnings_of(list(self.questions.values())), *shared]

    def _pages(self, stem: Path) -> Iterator[tuple[Path, Document]]:
        variants = self.variants
        papers = (sheets.question_sheet(variants[n], q, n) for n, q in self.questions.items())
        yield Path(f"{stem}_questions"), tuple(papers)
        key = sheets.answer_key(list(variants.values()), self.seed, self.shared)
        yield Path(f"{stem}_key"), (key,)
        for n, variant in variants.items():
            yield Path(f"{stem}_solutions", f"{n:03}"), _solution(variant, n, self.language)

    def _tables(self, stem: Path) -> Iterator[tuple[Path, bytes]]:
        asked, first = exercise_of(self.spec).ask, self.variants[1].calculation
        key: list[list[Phrase | float]] = [
            ["variant", "seed", *(first.results[name].column_head for name in asked)]
        ]
        key += [
            [n, self.seed, *(variant.calculation.results[name].symbol.value for name in asked)]
            for n, variant in self.variants.items()
        ]
        yield Path(f"{stem}_key.csv"), as_csv(key, self.language)
        blank: list[list[Phrase]] = [["student", "variant", "seed", *asked]]
        blank += [["", n, self.seed, *[""] * len(asked)] for n in self.variants]
        # The teacher fills this one in, so a second run must leave it alone.
        if not (table := Path(f"{stem}_class.csv")).exists():
            yield table, as_csv(blank, self.language)

    def _quiz(self) -> bytes:
        from reportgen.homework.online import cloze_of
        from reportgen.outputs.moodle.quiz import as_moodle_xml

        clozes = [
            cloze_of(self.variants[n], question, n, self.tolerance)
            for n, question in self.questions.items()
        ]
        title = sheets.title_of(self.variants[1])
        return as_moodle_xml(title, clozes, self.language, self.spec.display)

    def write(self, to: Destination) -> Published:
        """Write the key and the empty class table as CSV, and the variants in each format."""
        source = self.spec.source.path
        stem = to.directory / (source.stem if source else "exercise")
        files = dict(self._tables(stem))
        if "moodle" in to.formats:
            files[Path(f"{stem}_moodle.xml")] = self._quiz()
        pages = dict(self._pages(stem)) if to.has_pages else {}
        return publish(pages, files, to, self.spec, self.language)


def assign(exercise: Exercise, count: int, seed: int | None, language: str | None) -> Assignment:
    """Make the first `count` variants of an exercise, and set out the question of each."""
    spec = exercise.spec
    seed = next(found for found in (seed, exercise_of(spec).seed, 1) if found is not None)
    variants, tolerance = Variants(spec, seed), own_answers(exercise.calculation).tolerance
    made = {n: variants[n] for n in range(1, count + 1)}
    questions = {n: question_of(variant, tolerance) for n, variant in made.items()}
    shared = shared_answers(list(map(variants.key_of, made.values())))
    return Assignment(spec, seed, spec.language(language), tolerance, made, questions, shared)
