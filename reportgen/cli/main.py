"""The `reportgen` command. Heavy imports wait inside the commands that need them."""

import io
import json
import sys
from functools import partial
from pathlib import Path

import click

from reportgen.cli import messages, starter
from reportgen.cli.messages import Exit
from reportgen.version import __version__

_FORMATS = ("html", "pdf", "json")
_SPEC = click.Path(path_type=Path, readable=False)
_FOLDER = click.Path(path_type=Path, file_okay=False)
_language = click.option(
    "--lang",
    "language",
    type=click.Choice(["en", "it"]),
    help="Language of the output, in place of the spec's. It never changes how numbers are read.",
)


@click.group(
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog="""\b
Exit codes:
  0  done
  1  done and written, but a check fails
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


def _formats(_context: click.Context, _option: click.Parameter, typed: str) -> list[str]:
    formats = [name.strip().lower() for name in typed.split(",")]
    if not set(formats) <= set(_FORMATS):
        raise click.BadParameter(f"choose from {', '.join(_FORMATS)}, with commas between.")
    return formats


def _build(spec: Path, directory: Path, formats: list[str], language: str | None) -> Exit:
    from reportgen import api

    result = api.calculate(spec)
    messages.warn(spec, result.to_dict(language)["warnings"])
    written = api.render(result, directory, formats=formats, language=language)
    click.echo(f"{spec}: {result.verdict(language)}")
    for path in written.values():
        click.echo(f"  {path}")
    return Exit.DONE if result.passes else Exit.CHECK_FAILED


@main.command()
@click.argument("specs", nargs=-1, required=True, type=_SPEC, metavar="SPEC...")
@click.option(
    "-o",
    "--output",
    "directory",
    type=_FOLDER,
    default="output",
    show_default=True,
    help="Folder to write to.",
)
@click.option(
    "--format",
    "formats",
    default=",".join(_FORMATS),
    show_default=True,
    callback=_formats,
    metavar="LIST",
    help="Which files to write.",
)
@_language
def build(
    specs: tuple[Path, ...], directory: Path, formats: list[str], language: str | None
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
    jobs = [partial(_build, spec, directory, formats, language) for spec in by_stem.values()]
    sys.exit(max([messages.guarded(job) for job in jobs]))


@main.command()
@click.argument("spec", type=_SPEC)
@click.option("--json", "as_json", is_flag=True, help="Print JSON in SI units, not a table.")
@_language
def calc(spec: Path, as_json: bool, language: str | None) -> None:
    """Print the results of SPEC, and write nothing."""

    def work() -> Exit:
        from reportgen import api

        result = api.calculate(spec)
        messages.warn(spec, result.to_dict(language)["warnings"])
        click.echo(result.to_json(language).rstrip() if as_json else result.to_text(language))
        return Exit.DONE if result.passes else Exit.CHECK_FAILED

    sys.exit(messages.guarded(work))


@main.command()
@click.argument("sample", default=starter.DEFAULT)
@click.option("-o", "--output", "directory", type=_FOLDER, default=".", help="Folder to write to.")
@click.option("--list", "only_list", is_flag=True, help="List the samples, and write nothing.")
def new(sample: str, directory: Path, only_list: bool) -> None:
    """Write a commented starter spec, SAMPLE.yaml, to edit.

    SAMPLE is geared_arm unless given. No file is ever overwritten.
    """
    samples = starter.samples()
    if only_list:
        for name, path in samples.items():
            click.echo(f"{name:<22}{starter.title(path)}")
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
