"""Mutation testing of the clauses, the frame's second-order code and the check, by mutmut.

    python -m benchmarks.mutation FOLDER [--jobs N] [--part PART]

Only tests whose expected values come from outside rcopt take part. The work is done on copies in
FOLDER, where each part's survivors.diff lists the mutants that no test noticed. A second run in
the same folder tries only what has changed. Exits with 1 if under 90% are killed.
"""

import argparse
import contextlib
import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

from mutmut.mutation.data import SourceFileMutationData
from mutmut.mutation.diff_apply import get_diff_for_mutant
from mutmut.stats import status_by_exit_code
from tabulate import tabulate

ROOT = Path(__file__).parents[1]
# Each part's source files, and the test files that answer for it.
PARTS = {
    "clauses": ("codes/ec2/*", "ec2 combinations beam_rules columns sway"),
    "sway": ("frames/second_order/lean frames/second_order/sway frames/check/second_order", "sway"),
    "columns": (
        "frames/structure/restraints frames/structure/columns frames/structure/out_of_plane "
        "frames/check/columns frames/structure/out_of_plane_buckling",
        "columns",
    ),
    "beams": (
        "frames/check/beams frames/check/resistance frames/check/hinges frames/check/links "
        "frames/check/service",
        "beam_rules supports",
    ),
    "bars": (
        "frames/structure/bond frames/structure/provision frames/check/geometry",
        "beam_rules supports columns rules",
    ),
    "equilibrium": ("checks/equilibrium statics/load_totals", "equilibrium"),
    "verdict": (
        "frames/check/utilisations frames/check/scope frames/check/inspection frames/check/verdict",
        "beam_rules rules verdict",
    ),
}
LEAST_KILLED = 0.9
NOTICED = ("killed", "timeout", "segfault")


def files_of(part: str) -> list[Path]:
    return matching("rcopt/{}.py", PARTS[part][0])


def matching(pattern: str, names: str) -> list[Path]:
    found = []
    for name in map(pattern.format, names.split()):
        found += list(ROOT.glob(name)) or sys.exit(f"no file matches {name}")
    return sorted(path.relative_to(ROOT) for path in found if path.stem != "__init__")


def run_mutmut(part: str, folder: Path, jobs: int) -> None:
    for name in ("rcopt", "tests", "inputs"):
        skipped = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / name, folder / name, ignore=skipped, dirs_exist_ok=True)
    settings = {
        "source_paths": ["rcopt"],
        "also_copy": ["inputs"],
        "only_mutate": [path.as_posix() for path in files_of(part)],
        "pytest_add_cli_args_test_selection": [
            path.as_posix() for path in matching("tests/*/test_{}.py", PARTS[part][1])
        ],
        "pytest_add_cli_args": ["-pno:xdist", "-pno:cacheprovider", "--tb=no"],
    }
    lines = [f"{key} =\n  " + "\n  ".join(values) for key, values in settings.items()]
    (folder / "setup.cfg").write_text("\n".join(["[mutmut]", *lines, ""]))
    command = [sys.executable, "-m", "mutmut", "run", "--max-children", str(jobs)]
    subprocess.run(command, cwd=folder, env=os.environ | {"OMP_NUM_THREADS": "1"}, check=True)


def tally(part: str) -> Counter[str]:
    counts: Counter[str] = Counter()
    survivors = []
    for path in files_of(part):
        results = SourceFileMutationData(path=path)
        results.load()
        for name, code in results.exit_code_by_key.items():
            counts[status := status_by_exit_code[code]] += 1
            if status not in NOTICED:
                survivors.append(f"# {name}: {status}\n{get_diff_for_mutant(name, path=path)}")
    Path("survivors.diff").write_text("\n".join(survivors), "utf-8")
    return counts


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("--part", choices=PARTS, action="append")
    options, counts = parser.parse_args(), {}
    for part in options.part or PARTS:
        run_mutmut(part, options.folder / part, options.jobs)
        with contextlib.chdir(options.folder / part):
            counts[part] = tally(part)
    counts["all"] = sum(counts.values(), Counter())
    killed = {part: sum(each[status] for status in NOTICED) for part, each in counts.items()}
    rows = [[p, each.total(), killed[p], killed[p] / each.total()] for p, each in counts.items()]
    print(tabulate(rows, ["part", "mutants", "killed", "share"], floatfmt=".3f"))
    sys.exit(killed["all"] < LEAST_KILLED * counts["all"].total())


if __name__ == "__main__":
    main()
