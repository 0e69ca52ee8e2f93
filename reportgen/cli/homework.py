"""The `check` and `exercises` commands."""

import json
import sys
from pathlib import Path

import click

from reportgen.cli import messages, options
from reportgen.cli.messages import Errors, Exit

_FORMATS = ("html", "pdf")
_EXERCISE_FORMATS = (*_FORMATS, "moodle")


@click.command()
@click.argument("spec", type=options.FILE)
@click.option(
    "--answers", type=options.FILE, help="One set (YAML, JSON, TOML) or a class (CSV, xlsx)."
)
@click.option("--json", "as_json", is_flag=True, help="Print the marks as JSON, and write nothing.")
@click.option("--marks-only", is_flag=True, help="For a class, write the marks table alone.")
@click.option(
    "--seed", type=click.IntRange(0), help="Of the variants, if the table and spec give none."
)
@options.output
@options.formats(_FORMATS, default="html")
@options.engine
@options.language
def check(
    spec: Path,
    answers: Path | None,
    as_json: bool,
    marks_only: bool,
    seed: int | None,
    directory: Path,
    formats: str,
    engine: str | None,
    language: str | None,
) -> None:
    """Mark answers to SPEC, and say which mistake gives each wrong one.

    The answers are the spec's own unless --answers is given. A class is a table with a row for each
    student and a column for each result name. It gives a marks table, a feedback page for each
    student and a summary.
    """
    errors = Errors(language, spec)
    wanted = options.read_formats(formats, _FORMATS, errors)

    def work() -> Exit:
        from reportgen import api
        from reportgen.homework import teaching
        from reportgen.homework.exercise import Exercise
        from reportgen.homework.publishing import Destination
        from reportgen.spec.source import SUFFIXES

        result = api.calculate(spec)
        if answers is None or answers.suffix.lower() in SUFFIXES:
            marking = api.check(result, answers, language=language)
        else:
            exercise = Exercise(result.calculation)
            marked = teaching.mark_class(exercise, answers, seed, language)
            messages.warn(answers, marked.warnings, marked.language)
            if (single := marked.single) is None:
                if as_json:
                    click.echo(json.dumps(marked.to_dict(), indent=2))
                else:
                    written = marked.write(
                        Destination(directory, [] if marks_only else wanted, engine)
                    )
                    messages.warn(answers, written.warnings, marked.language)
                    click.echo("\n  ".join([marked.to_text(), *map(str, written.paths)]))
                return Exit.DONE if marked.passes else Exit.CHECK_FAILED
            marking = single
        click.echo(json.dumps(marking.to_dict(), indent=2) if as_json else marking.to_text())
        return Exit.DONE if marking.passes else Exit.CHECK_FAILED

    sys.exit(errors.guarded(work))


@click.command()
@click.argument("spec", type=options.FILE)
@click.option(
    "-n", "--count", type=click.IntRange(1, 1000), default=10, show_default=True, help="How many."
)
@click.option(
    "--seed", type=click.IntRange(0, 10**17), help="In place of the spec's; 1 if it has none."
)
@options.output
@options.formats(_EXERCISE_FORMATS, default="pdf")
@options.engine
@options.language
def exercises(
    spec: Path,
    count: int,
    seed: int | None,
    directory: Path,
    formats: str,
    engine: str | None,
    language: str | None,
) -> None:
    """Make numbered variants of SPEC, from the ranges under its 'exercise' key.

    Writes the question sheets, an answer key, a worked solution for each, and an empty class table
    for `reportgen check`. The same seed always gives the same variants. The format
    `moodle` is a file of questions for Moodle to import.
    """
    errors = Errors(language, spec)
    wanted = options.read_formats(formats, _EXERCISE_FORMATS, errors)

    def work() -> Exit:
        from reportgen import api
        from reportgen.homework import teaching
        from reportgen.homework.exercise import Exercise
        from reportgen.homework.publishing import Destination

        result = api.calculate(spec)
        exercise = Exercise(result.calculation)
        assignment = teaching.assign(exercise, count, seed, language)
        messages.warn(spec, assignment.warnings, assignment.language)
        written = assignment.write(Destination(directory, wanted, engine))
        messages.warn(spec, written.warnings, assignment.language)
        click.echo("\n  ".join([f"{spec}:", *map(str, written.paths)]))
        return Exit.DONE

    sys.exit(errors.guarded(work))
