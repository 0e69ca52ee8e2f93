"""The `reportgen` command. Heavy imports wait inside the commands that need them."""

import io
import json
import sys
from functools import partial
from pathlib import Path

import click

from reportgen.cli import archive, homework, messages, options, starter, sweep
from reportgen.cli.messages import Exit
from reportgen.version import __version__


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="""\b
Exit codes:
  0  done
  1  done and written, but a check fails, an answer is wrong or a verification differs
  2  the input is refused; nothing is written
  3  this machine lacks something: a library, disk space""",
)
@click.version_option(__version__, prog_name="reportgen", message="%(prog)s %(version)s")
def main() -> None:
    """Calculation reports for machine groups: reduction to one shaft, flywheel, motor power and
    stability, from a short spec with units.

    \b
    To start:
      reportgen new
      reportgen build geared_arm.yaml
    """
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A legacy console cannot show δ; that must not stop the run.
            stream.reconfigure(errors="replace")


def _build(
    spec: Path,
    directory: Path,
    formats: list[str],
    language: str | None,
    templates: Path | None,
    force: bool,
) -> Exit:
    from reportgen import api

    result = api.calculate(spec)
    messages.warn(spec, result.warnings_in(language))
    rendered = api.prepare(result, directory / spec.stem, formats, language, templates, force)
    messages.warn(spec, rendered.warnings)
    written = rendered.write()
    click.echo(f"{spec}: {result.verdict(language)}")
    for path in written.values():
        click.echo(f"  {path}")
    is_right = result.marking is None or result.marking.passes
    return Exit.DONE if result.passes and is_right else Exit.CHECK_FAILED


@main.command()
@click.argument("specs", nargs=-1, required=True, type=options.FILE, metavar="SPEC...")
@options.output
@options.formats("html", "pdf", "json")
@options.language
@click.option("--templates", type=options.FOLDER, help="A folder with a house style.")
@click.option("--force", is_flag=True, help="Overwrite a signed PDF.")
def build(
    specs: tuple[Path, ...],
    directory: Path,
    formats: list[str],
    language: str | None,
    templates: Path | None,
    force: bool,
) -> None:
    """Write the report of each SPEC as HTML, PDF and JSON.

    The files take the spec's name. A run that fails leaves earlier files as they were.
    """
    by_stem: dict[str, Path] = {}
    for spec in specs:
        if (other := by_stem.setdefault(spec.stem.casefold(), spec)).resolve() != spec.resolve():
            messages.error(
                f"{other} and {spec} would write the same files. Build them apart, with -o."
            )
            sys.exit(Exit.REFUSED)
    jobs = [
        partial(_build, spec, directory, formats, language, templates, force)
        for spec in by_stem.values()
    ]
    sys.exit(max([messages.guarded(job) for job in jobs]))


@main.command()
@click.argument("spec", type=options.FILE)
@options.as_json
@options.language
def calc(spec: Path, as_json: bool, language: str | None) -> None:
    """Print the results of SPEC, and write nothing."""

    def work() -> Exit:
        from reportgen import api

        result = api.calculate(spec)
        messages.warn(spec, result.warnings_in(language))
        click.echo(result.to_json(language).rstrip() if as_json else result.to_text(language))
        return Exit.DONE if result.passes else Exit.CHECK_FAILED

    sys.exit(messages.guarded(work))


@main.command()
@click.argument("sample", default=starter.DEFAULT)
@click.option(
    "-o", "--output", "directory", type=options.FOLDER, default=".", help="Folder to write to."
)
@click.option("--list", "only_list", is_flag=True, help="List the samples, and write nothing.")
def new(sample: str, directory: Path, only_list: bool) -> None:
    """Write a commented starter spec, SAMPLE.yaml, to edit.

    SAMPLE is geared_arm unless given. No file is ever overwritten.
    """
    samples = starter.samples()
    if only_list:
        for name, path in samples.items():
            click.echo(f"{name:<24}{starter.title(path)}")
        return
    chosen = samples.get(sample.removesuffix(".yaml"))
    if chosen is None:
        raise click.BadParameter(f"choose from {', '.join(samples)}.", param_hint="SAMPLE")

    def work() -> Exit:
        written = starter.copy(chosen, directory)
        click.echo(f"Wrote {', '.join(map(str, written))}. Next: reportgen build {written[0]}")
        return Exit.DONE

    sys.exit(messages.guarded(work))


@main.command()
def schema() -> None:
    """Print the JSON Schema of a spec, for an editor's completion."""
    from reportgen.spec.schema.top import json_schema

    click.echo(json.dumps(json_schema(), indent=2))


for command in (
    homework.check,
    homework.exercises,
    sweep.sweep,
    archive.verify,
    archive.extract,
    archive.diff,
    archive.sign,
):
    main.add_command(command)
