"""Gets designs from rcopt's command line, as a user would."""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).parents[2]
TIME_LIMIT = 120  # seconds a deck

Record = dict[str, Any]


def design(paths: list[Path], rcopt: Path = CHECKOUT) -> list[Record]:
    """A JSON record for each deck. A batch that dies is run again deck by deck, to see which."""
    command = [sys.executable, "-m", "rcopt", "design", "--json", "--time-limit", str(TIME_LIMIT)]
    command += [str(path.resolve()) for path in paths]
    try:
        done = subprocess.run(
            command,
            cwd=rcopt,
            capture_output=True,
            encoding="utf-8",
            timeout=2 * TIME_LIMIT * len(paths),
        )
        records = [json.loads(line) for line in done.stdout.splitlines()]
        if len(records) == len(paths) and "Traceback" not in done.stderr:
            return records
        fault = f"exit status {done.returncode}: {done.stderr.strip()[-300:]}"
    except (subprocess.TimeoutExpired, json.JSONDecodeError) as error:
        fault = str(error)
    if len(paths) > 1:
        return [record for path in paths for record in design([path], rcopt)]
    return [{"status": "error", "errors": [{"message": fault}]}]


def keep(path: Path, record: Record) -> None:
    """Beside its deck. Not as .json, which rcopt would take for a deck."""
    path.with_suffix(".jsonl").write_text(json.dumps(record) + "\n", "utf-8")


def kept(path: Path) -> Record:
    return json.loads(path.with_suffix(".jsonl").read_text("utf-8"))


def crashed(record: Record) -> bool:
    """The generator's decks are all well formed, so one that rcopt calls wrong counts too."""
    return record["status"] in ("error", "stopped")


def reasons(record: Record) -> str:
    """Why there is no design."""
    found = list(record.get("errors", []))
    for each in record.get("designs", []):
        found += each.get("reasons") or (each.get("check") or {}).get("failures", [])
    messages = (each["message"] if isinstance(each, dict) else each for each in found)
    return f"{record['status']}: {' | '.join(messages)}"
