"""Designs seeded decks with rcopt, and judges the printed bars.

Exits with 1 if a deck is below 0.97, has a bar outside its cover, crashes rcopt, or cannot be
judged.
"""

import argparse
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import yaml
from tabulate import tabulate

from .cover import outside
from .designs import CHECKOUT, Record, crashed, design, keep, kept, reasons
from .generator import FAMILIES, generate
from .judge import judge
from .materials import CURVES
from .verdict import CEILING, PASS_MARK

BATCH = 10
KINDS = ("safe", "marginal", "unsafe", "outside", "refused", "crashed", "unjudged")
FAILING = ("unsafe", "outside", "crashed", "unjudged")


@dataclass(frozen=True)
class Outcome:
    name: str
    kind: str
    text: str
    factor: float | None = None
    seconds: float = 0.0


def outcome(path: Path, record: Record, options: argparse.Namespace) -> Outcome:
    if record["status"] != "ok":
        return Outcome(path.stem, "crashed" if crashed(record) else "refused", reasons(record))
    start = time.process_time()
    try:
        deck = yaml.safe_load(path.read_text("utf-8"))
        bars = record["designs"][0]["bars"]
        faults = outside(deck, bars)
        verdict = judge(deck, bars, every=options.every, curve=options.curve)
    except Exception as error:  # one deck must not end a long run; it still fails the run
        return Outcome(path.stem, "unjudged", repr(error))
    factor = None if verdict.kind == "unjudged" else verdict.factor
    kind = "outside" if faults and verdict.kind != "unsafe" else verdict.kind
    text = " | ".join([str(verdict), *faults])
    return Outcome(path.stem, kind, text, factor, time.process_time() - start)


def run_batch(paths: list[Path], options: argparse.Namespace) -> list[Outcome]:
    records = list(map(kept, paths)) if options.again else design(paths, options.rcopt)
    designs = list(zip(paths, records, strict=True))
    if options.keep:
        for path, record in designs:
            keep(path, record)
    return [outcome(path, record, options) for path, record in designs]


def run(paths: list[Path], options: argparse.Namespace) -> Iterator[Outcome]:
    batches = [paths[first : first + BATCH] for first in range(0, len(paths), BATCH)]
    work = partial(run_batch, options=options)
    with ProcessPoolExecutor(options.jobs) as pool:
        for outcomes in (pool.map if options.jobs > 1 else map)(work, batches):
            yield from outcomes


def write_decks(folder: Path, options: argparse.Namespace) -> Iterator[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    for seed in range(options.first, options.first + options.count):
        deck = generate(seed, options.family)
        path = folder / f"{deck['title']}.yaml"
        path.write_text(yaml.safe_dump(deck, sort_keys=False, default_flow_style=None), "utf-8")
        yield path


def decks_at(path: Path) -> list[Path]:
    """An empty folder stands for itself, to be refused."""
    return sorted(path.glob("*.yaml")) or [path]


def table(outcomes: list[Outcome]) -> str:
    groups: dict[str, list[Outcome]] = {}
    for each in outcomes:
        groups.setdefault(each.name.split("-")[0], []).append(each)
    rows = []
    for name, group in [*groups.items(), ("all", outcomes)]:
        counts = Counter(each.kind for each in group)
        factors = [each.factor for each in group if each.factor is not None]
        seconds = sum(each.seconds for each in group) / max(len(factors), 1)
        rows.append(
            [name, len(group), *(counts[k] for k in KINDS), min(factors, default=None), seconds]
        )
    return tabulate(rows, ["family", "decks", *KINDS, "least", "judge, s"], floatfmt=".3f")


def parse() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.campaign", description=__doc__)
    add = parser.add_argument
    add("decks", nargs="*", type=Path, help="these files or folders, in place of seeded decks")
    add("--first", type=int, default=0, metavar="SEED")
    add("--count", type=int, default=500, metavar="N")
    add("--jobs", type=int, default=1, metavar="N")
    add("--family", choices=FAMILIES, help="one family, in place of each in turn")
    add("--keep", type=Path, metavar="DIR", help="leave the decks and their designs here")
    add("--again", action="store_true", help="judge the designs kept with the decks named")
    add("--rcopt", type=Path, default=CHECKOUT, metavar="DIR", help="the checkout to run")
    add("--every", action="store_true", help="give OpenSees every combination: slow")
    add("--curve", choices=CURVES, default=CURVES[0], help="the equation for concrete in OpenSees")
    add("--verbose", action="store_true", help="list the safe decks too")
    options = parser.parse_args()
    if not (options.rcopt / "rcopt").is_dir():
        parser.error(f"{options.rcopt} holds no rcopt")
    if min(options.count, options.jobs) < 1:
        parser.error("--count and --jobs must be at least 1")
    if options.keep and options.decks:
        parser.error("--keep is for seeded decks")
    if options.again and not options.decks:
        parser.error("--again needs kept decks, or their folder")
    options.decks = [deck for path in options.decks for deck in decks_at(path)]
    for path in options.decks:
        needed = [path, path.with_suffix(".jsonl")] if options.again else [path]
        if missing := [each for each in needed if not each.is_file()]:
            parser.error(f"there is no file {missing[0]}")
    return options


def main() -> int:
    options, outcomes = parse(), []
    with tempfile.TemporaryDirectory() as scratch:
        paths = options.decks or list(write_decks(options.keep or Path(scratch), options))
        for each in run(paths, options):
            outcomes.append(each)
            if each.kind != "safe" or options.verbose:
                print(f"{each.name:<16}{each.kind:<10}{each.text}", flush=True)
            if len(outcomes) % 50 == 0:
                print(f"{len(outcomes)} of {len(paths)} decks", file=sys.stderr)
    print(f"\n{table(outcomes)}\n")
    print(f"Marginal is below 1, and unsafe below {PASS_MARK}. Factors stop at {CEILING}.")
    return int(any(each.kind in FAILING for each in outcomes))


if __name__ == "__main__":
    sys.exit(main())
