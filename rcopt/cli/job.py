"""One deck, from its path to everything that is to be printed and written for it."""

import json
import os
from dataclasses import dataclass, field
from pathlib import Path

from rcopt import api, subjects
from rcopt.cli.files import DECK_SUFFIXES
from rcopt.cli.streams import DONE, NO_DESIGN, WRONG_CALL
from rcopt.errors import DeckError, Place, Problem, SolverError
from rcopt.report.names import file_names
from rcopt.report.summary import SummaryRow, summary_rows
from rcopt.results.base import DesignResult, Json, Result
from rcopt.version import JSON_FORMAT
from rcopt.watch import watching


@dataclass(frozen=True)
class Request:
    """A command and its options."""

    command: str
    as_json: bool
    out: Path | None
    method: str | None
    phase2: Path | None
    jobs: int
    time_limit: float | None
    save_deck: Path | None = None
    write_lp: Path | None = None
    matrices: bool = False
    compare: bool = False


@dataclass
class Outcome:
    """What to print and write. A job writes nothing, so a dead worker leaves no partial file."""

    status: int
    output: str
    messages: list[str]
    summary: list[SummaryRow]
    files: dict[Path, bytes] = field(default_factory=dict)
    folder: Path | None = None  # of the report
    folder_files: dict[str, bytes] = field(default_factory=dict)


@dataclass(frozen=True)
class Job:
    deck: Path
    name: str
    in_batch: bool
    request: Request

    def run(self) -> Outcome:
        try:
            with watching(self.request.time_limit):  # some figures are found as they are printed
                return self._outcome(self._result())
        except DeckError as error:
            return self.failure(WRONG_CALL, "error", *error.problems)
        except SolverError as error:
            return self.stopped(str(error))
        except MemoryError:
            return self.stopped("there is not enough memory")
        except Exception as error:
            if os.environ.get("RCOPT_TRACEBACK"):
                raise
            return self.stopped(f"a fault in rcopt: {error!r}; RCOPT_TRACEBACK=1 shows where")

    def stopped(self, reason: str) -> Outcome:
        return self.failure(NO_DESIGN, "stopped", Problem(Place(), reason))

    def failure(self, exit_status: int, status: str, *problems: Problem) -> Outcome:
        placed = [
            problem if problem.place.file else Problem(Place(str(self.deck)), problem.message)
            for problem in problems
        ]
        errors = [
            {"file": p.place.file, "line": p.place.line, "message": p.message} for p in placed
        ]
        record = {"format": JSON_FORMAT, "title": self.name, "status": status, "errors": errors}
        return Outcome(
            exit_status,
            _json_line(record) if self.request.as_json else "",
            list(map(str, placed)),
            [SummaryRow(self.name, status=status, has_report=False)],
        )

    def _result(self) -> Result:
        request = self.request
        if self.deck.is_dir():
            patterns = ", ".join(f"*{suffix}" for suffix in DECK_SUFFIXES)
            raise DeckError.at(Place(), f"this folder holds no decks ({patterns})")
        model = api.load(self.deck, request.phase2)
        if request.command == "design":
            return api.design(
                model,
                method=request.method,
                compare=request.compare,
                matrices=request.matrices,
                time_limit=request.time_limit,
            )
        command = api.analyse if request.command == "analyse" else api.check
        return command(model, method=request.method, time_limit=request.time_limit)

    def _outcome(self, result: Result) -> Outcome:
        request = self.request
        # The record comes first, so that the listing can show the figures that were found for it.
        record = result.to_dict() if request.as_json or request.out else {}
        needs_listing = request.out or not request.as_json
        printer = subjects.listing(result) if needs_listing else None
        listing = printer.text() if printer else ""
        remarks = [*(f"warning: {warning}" for warning in result.warnings), *result.complaints]
        outcome = Outcome(
            DONE if result.status == "ok" else NO_DESIGN,
            _json_line(record) if request.as_json else listing,
            [f"{self.deck}: {remark}" for remark in remarks],
            summary_rows(self.name, result),
        )
        if request.out and printer:
            from rcopt.report.folder import folder_files

            outcome.folder = request.out / self.name if self.in_batch else request.out
            outcome.folder_files = folder_files(subjects.outputs(result), printer, listing)
        if isinstance(result, DesignResult):
            self._add_saved_deck(result, outcome)
            self._add_programs(result, outcome)
        return outcome

    def _add_saved_deck(self, result: DesignResult, outcome: Outcome) -> None:
        if not self.request.save_deck:
            return
        if result.refusals:
            outcome.messages.append(f"{self.deck}: no deck is saved, since there is no design")
        else:
            text = subjects.saved_deck(result)
            outcome.files[self._path_for_deck(self.request.save_deck)] = text.encode()

    def _add_programs(self, result: DesignResult, outcome: Outcome) -> None:
        """The first design's program takes the name given; the others add their own to it."""
        if not self.request.write_lp:
            return
        from rcopt.solver import program_text

        first = self._path_for_deck(self.request.write_lp)
        names = file_names(design.name for design in result.designs)
        for design, name in zip(result.designs, names, strict=True):
            if design.program is None or design.program.cones:
                outcome.messages.append(
                    f"{self.deck}: {design.name} has no linear program to write"
                )
                continue
            path = first.with_stem(f"{first.stem}-{name}") if first in outcome.files else first
            text = program_text(design.program, "mps" if path.suffix.lower() == ".mps" else "lp")
            outcome.files[path] = text.encode()
            outcome.messages.append(f"{self.deck}: the program of {design.name} goes to {path}")

    def _path_for_deck(self, path: Path) -> Path:
        return path.with_stem(f"{path.stem}-{self.name}") if self.in_batch else path


def _json_line(record: Json) -> str:
    return json.dumps(record, allow_nan=False) + "\n"
