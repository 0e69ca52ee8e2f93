"""Exit codes, and what goes to standard error."""

import os
import sys
from collections.abc import Callable, Iterable
from enum import IntEnum
from pathlib import Path

import click

from reportgen.errors import MissingLibraryError, SpecError


class Exit(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    REFUSED = 2
    MACHINE_LACKS = 3
    INTERRUPTED = 130


def error(message: object) -> None:
    click.echo(f"{click.style('error:', fg='red', bold=True)} {message}", err=True)


def warn(spec: Path, warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"{click.style('warning:', fg='yellow', bold=True)} {spec}: {warning}", err=True)


def guarded(work: Callable[[], Exit]) -> Exit:
    """Turn each way of failing into its message and exit code."""
    try:
        return work()
    except SpecError as refusal:
        for problem in refusal.problems:
            error(problem)
        return Exit.REFUSED
    except MissingLibraryError as missing:
        for path in missing.written.values():
            click.echo(f"  {path}")
        error(missing)
    except KeyboardInterrupt:
        click.echo("\nInterrupted. Each file that was written is whole.", err=True)
        sys.exit(Exit.INTERRUPTED)
    except BrokenPipeError:
        raise
    except OSError as failure:
        error(
            f"cannot write {failure.filename or 'the output'}: {failure.strerror}. Check the "
            "folder and the free space, and close the file if it is open. Nothing was changed."
        )
    except MemoryError:
        error("out of memory. Close other programs, or shorten the tables.")
    except Exception as fault:
        if os.environ.get("REPORTGEN_DEBUG"):
            raise
        error(
            f"reportgen itself failed: {fault!r}. Please report this with the input. "
            "REPORTGEN_DEBUG=1 shows where."
        )
    return Exit.MACHINE_LACKS
