"""The `build` command."""

import sys
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, NoReturn

import click

from reportgen.cli import messages, options
from reportgen.cli.messages import Errors, Exit
from reportgen.reports.formats import DEFAULT_FORMATS, FORMATS

if TYPE_CHECKING:
    from reportgen.reports.batch import Built, IndexRow, Job, Settings

_POLL = 0.2


@dataclass
class _Builder:
    given: Sequence[Path]
    settings: "Settings"
    workers: int | None
    rows: "dict[Job, IndexRow]" = field(default_factory=dict)
    languages: "dict[Job, str]" = field(default_factory=dict)

    def _write(self, built: "Built", jobs: "Sequence[Job]") -> Exit:
        from reportgen.files.writing import refuse_overwriting

        if built.rendered is None:
            assert built.failure
            raise built.failure
        messages.warn(built.job.spec, built.warnings, built.language)
        refuse_overwriting(built.rendered.contents, (job.spec for job in jobs))
        written = built.rendered.write()
        click.echo("\n  ".join([f"{built.job.spec}: {built.verdict}", *map(str, written.values())]))
        self.languages[built.job] = built.language
        return Exit.CHECK_FAILED if built.status == "fail" else Exit.DONE

    def _index(self, jobs: "Sequence[Job]", language: str) -> Exit:
        from reportgen.files.writing import write_together
        from reportgen.reports import batch

        path = self.settings.directory / f"{batch.INDEX}.html"
        write_together({path: batch.index_page([self.rows[job] for job in jobs], language)})
        click.echo(f"Index: {path}")
        return Exit.DONE

    def run(self, jobs: "Sequence[Job]", due: "Sequence[Job]") -> Exit:
        """Build the jobs that are due, then write the index of all the jobs."""
        from reportgen.parallel import in_parallel
        from reportgen.reports import batch

        is_shown, codes = sys.stderr.isatty() and len(due) > 1, []
        with click.progressbar(
            length=len(due), file=sys.stderr, hidden=not is_shown, show_pos=True
        ) as bar:
            for built in in_parallel(partial(batch.build, self.settings), due, self.workers):
                if is_shown:
                    click.echo("\r\033[K", nl=False, err=True)
                errors = Errors(built.language, built.job.spec)
                codes.append(errors.guarded(partial(self._write, built, jobs)))
                self.rows[built.job] = batch.index_row(built)
                bar.update(1)
        # Once an index is written, it must follow every change, a refusal too.
        if (
            batch.has_index(self.given)
            and self.languages
            and set(self.settings.choices.formats) != {"json"}
        ):
            from statistics import mode

            language = mode(
                [self.languages[job] for job in jobs if job in self.languages] or ["en"]
            )
            codes.append(Errors(language, None).guarded(partial(self._index, jobs, language)))
        return max(codes, default=Exit.DONE)

    def once(self) -> Exit:
        from reportgen.reports import batch

        jobs = batch.plan(self.given, self.settings.directory)
        return self.run(jobs, jobs)

    def watch(self) -> NoReturn:
        from reportgen.errors import SpecError
        from reportgen.reports import batch

        seen: dict[Job, dict[Path, object]] = {}
        folder = self.settings.choices.templates
        while True:
            try:
                jobs = batch.plan(self.given, self.settings.directory)
            except (SpecError, OSError):
                jobs = []  # an editor may take a file away for a moment as it saves
            due = [job for job in jobs if job not in seen or seen[job] != _stamps(seen[job])]
            if due or (jobs and len(jobs) < len(seen)):
                seen = {job: seen[job] for job in jobs if job in seen}
                time.sleep(_POLL / 2)
                house = [folder, *folder.glob("*")] if folder else []
                # Stamped before building, so that a save during the build starts another.
                seen |= {job: _stamps([*batch.watched(job.spec), *house]) for job in due}
                self.run(jobs, due)
                click.echo("Watching for changes. Ctrl-C stops.", err=True)
            time.sleep(_POLL)


def _stamps(paths: Iterable[Path]) -> dict[Path, object]:
    stamps: dict[Path, object] = {}
    for path in paths:
        try:
            stamps[path] = (found := path.stat()).st_mtime_ns, found.st_size
        except (OSError, ValueError):
            stamps[path] = None
    return stamps


@click.command()
@click.argument("specs", nargs=-1, required=True, type=options.FILE, metavar="SPEC...")
@options.output
@options.formats(FORMATS, default=",".join(DEFAULT_FORMATS))
@options.language
@click.option(
    "--detail",
    type=click.Choice(["brief", "standard", "full"]),
    help="How long the report is. Default: the spec's, or standard.",
)
@click.option("--templates", type=options.FOLDER, help="A folder with a house style.")
@options.engine
@click.option("--force", is_flag=True, help="Overwrite a signed PDF or an edited Word file.")
@click.option(
    "-j", "--jobs", type=click.IntRange(1), help="Specs built at once. Default: one for each core."
)
@click.option(
    "--watch", is_flag=True, help="Build again whenever a spec or one of its tables is saved."
)
def build(
    specs: tuple[Path, ...],
    directory: Path,
    formats: str,
    language: str | None,
    detail: str | None,
    templates: Path | None,
    engine: str | None,
    force: bool,
    jobs: int | None,
    watch: bool,
) -> None:
    """Write the report of each SPEC as HTML, PDF and JSON.

    A SPEC may be a folder of specs. The files take the spec's name, and several specs also get an
    index.html of their verdicts. A spec that fails leaves its earlier files as they were.
    """
    errors = Errors(language, specs[0])
    wanted = options.read_formats(formats, FORMATS, errors)

    def work() -> Exit:
        from reportgen.reports.batch import Settings
        from reportgen.reports.rendering import Choices

        choices = Choices(wanted, language, detail, templates, engine, force)
        builder = _Builder(specs, Settings(directory, choices), jobs)
        return builder.watch() if watch else builder.once()

    sys.exit(errors.guarded(work))
