"""The commands and their options."""

import atexit
import gc
import os
import sys
from collections.abc import Callable
from importlib import resources
from pathlib import Path
from typing import Any

import click

from rcopt.cli.batch import run_batch
from rcopt.cli.job import Request
from rcopt.cli.schema import json_schema_text
from rcopt.cli.streams import ending_cleanly, show
from rcopt.deck.common import METHODS
from rcopt.subjects import read_document
from rcopt.version import __version__

_STARTERS = resources.files("rcopt.deck") / "starters"
_PATH = click.Path(path_type=Path, readable=False)
_FILE = click.Path(path_type=Path, readable=False, dir_okay=False)


class _Commands(click.Group):
    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return super().get_command(ctx, "analyse" if cmd_name == "analyze" else cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        # The dense products are small. More threads would only spin, and crowd out --jobs.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        atexit.register(gc.freeze)  # the last collection would cost a short run a tenth of its time
        with ending_cleanly():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="rcopt")
def main() -> None:
    """Find the least reinforcement for a concrete structure, and check that it is safe.

    \b
    Examples:
      rcopt new classic > frame.yaml
      rcopt design frame.yaml
      rcopt design studies/ --json --jobs 2

    Exit status: 0 done; 1 no design exists, or the check fails; 2 a deck or the call is wrong.
    """


def _seconds(_context: click.Context, _option: click.Parameter, value: float | None) -> Any:
    if value is not None and not value > 0:
        raise click.BadParameter("give a number of seconds above 0")
    return value


def _takes_decks(command: Callable[..., None]) -> Callable[..., None]:
    shared = [
        click.argument("decks", nargs=-1, required=True, type=_PATH, metavar="DECK..."),
        click.option("--json", "as_json", is_flag=True, help="One line of JSON for each deck."),
        click.option(
            "--out",
            type=click.Path(path_type=Path, file_okay=False),
            metavar="DIR",
            help="Also write the results as files.",
        ),
        click.option(
            "--method",
            type=click.Choice(METHODS, case_sensitive=False),
            help="Override the deck's method.",
        ),
        click.option("--phase2", type=_FILE, help="Take a classic deck's Phase II from this file."),
        click.option(
            "--jobs", type=click.IntRange(min=1), default=1, metavar="N", help="Decks in parallel."
        ),
        click.option(
            "--time-limit",
            type=float,
            callback=_seconds,
            metavar="SECONDS",
            help="Give up on a deck after this long.",
        ),
    ]
    for decorate in reversed(shared):
        command = decorate(command)
    return command


@main.command()
@_takes_decks
@click.option("--save-deck", type=_FILE, help="Write the deck again, with the chosen steel in it.")
@click.option("--write-lp", type=_FILE, help="Write the linear program: .mps, or else LP format.")
@click.option("--matrices", is_flag=True, help="Also list G, H, v0, m0 and the 1973 program.")
@click.option("--compare", is_flag=True, help="Also list the other methods, side by side.")
def design(decks: tuple[Path, ...], **options: Any) -> None:
    """Find the least steel. A folder stands for the decks in it.

    \b
    Examples:
      rcopt design inputs/table2
      rcopt design frame.yaml --phase2 study.yaml --out results
      rcopt design beam.yaml --save-deck chosen.yaml
    """
    sys.exit(run_batch(decks, Request("design", **options)))


@main.command()
@_takes_decks
def analyse(decks: tuple[Path, ...], **options: Any) -> None:
    """List forces, reactions and displacements.

    \b
    Example:
      rcopt analyse frame.yaml --json
    """
    sys.exit(run_batch(decks, Request("analyse", **options)))


@main.command()
@_takes_decks
def check(decks: tuple[Path, ...], **options: Any) -> None:
    """Judge the resistances or the steel that a deck gives.

    \b
    Example:
      rcopt design beam.yaml --save-deck chosen.yaml
      rcopt check chosen.yaml
    """
    sys.exit(run_batch(decks, Request("check", **options)))


@main.command()
@click.argument(
    "kind",
    type=click.Choice(
        sorted(starter.name.removesuffix(".yaml") for starter in _STARTERS.iterdir()),
        case_sensitive=False,
    ),
)
def new(kind: str) -> None:
    """Print a commented starter deck that runs.

    \b
    Example:
      rcopt new classic > frame.yaml
    """
    show((_STARTERS / f"{kind}.yaml").read_text(encoding="utf-8"))


@main.command()
@click.argument("deck", type=_FILE)
@click.option(
    "--to", "form", type=click.Choice(["yaml", "cards"], case_sensitive=False), required=True
)
@click.option("--phase2", type=_FILE, help="Take Phase II from this file.")
def convert(deck: Path, form: str, phase2: Path | None) -> None:
    """Print a classic deck in the other form.

    \b
    Example:
      rcopt convert frame.yaml --to cards > frame.cards
    """
    from rcopt.classic.commands import converted

    show(converted(read_document(deck, phase2), form))


@main.command()
def schema() -> None:
    """Print the JSON Schema of YAML decks, for an editor.

    \b
    Example:
      rcopt schema > rcopt.schema.json
    """
    show(json_schema_text())


@main.command()
@click.argument("shell", type=click.Choice(["bash", "zsh", "fish"], case_sensitive=False))
def completion(shell: str) -> None:
    """Print the script that completes commands and options in a shell.

    \b
    Example:
      eval "$(rcopt completion bash)"
    """
    from click.shell_completion import get_completion_class

    completer = get_completion_class(shell)
    assert completer is not None
    show(completer(main, {}, "rcopt", "_RCOPT_COMPLETE").source() + "\n")
