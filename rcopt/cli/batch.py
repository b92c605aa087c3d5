"""A batch of decks. A bad one does not stop the rest, and a summary ends it."""

from contextlib import closing
from pathlib import Path

from rcopt.cli.files import MANIFEST, find_decks, manifest, stale_files, write_atomically
from rcopt.cli.job import Job, Request
from rcopt.cli.streams import DONE, WRONG_CALL, ProgressBar, show, tell
from rcopt.cli.workers import in_processes, in_turn
from rcopt.errors import DeckError, Place
from rcopt.report.names import file_names
from rcopt.report.summary import SummaryRow, summary_listing


def run_batch(paths: tuple[Path, ...], request: Request) -> int:
    """Print and write everything, and return the exit status."""
    decks = find_decks(paths)
    if request.phase2 and decks != list(paths):
        decks = [deck for deck in decks if deck.resolve() != request.phase2.resolve()] or decks
    inputs = [*decks, request.phase2] if request.phase2 else decks
    if request.write_lp and request.write_lp.resolve() in map(Path.resolve, inputs):
        raise DeckError.at(Place(str(request.write_lp)), "--write-lp would overwrite this deck")
    is_batch = len(decks) > 1 or decks != list(paths)
    names = file_names(deck.stem for deck in decks)
    jobs = [Job(deck, name, is_batch, request) for deck, name in zip(decks, names, strict=True)]
    bar = ProgressBar(len(jobs))
    parallel = request.jobs > 1 and len(jobs) > 1
    outcomes = in_processes(jobs, request.jobs, bar.draw) if parallel else in_turn(jobs, bar.draw)
    status, gap = DONE, ""
    rows: list[SummaryRow] = []
    with closing(outcomes):
        for outcome in outcomes:
            bar.done += 1
            bar.clear()
            status = max(status, outcome.status, _write(outcome.files))
            if outcome.folder:
                status = max(status, _write_folder(outcome.folder, outcome.folder_files))
            rows += outcome.summary
            if outcome.output:
                show(gap + outcome.output)
                gap = "" if request.as_json else "\n\n"
            for message in outcome.messages:
                tell(message)
    if len(rows) > 1 and not request.as_json:
        show(gap + summary_listing(rows))
    if is_batch and request.out:
        from rcopt.report.folder import batch_files

        files = {request.out / name: content for name, content in batch_files(rows).items()}
        status = max(status, _write(files))
    return status


def _write_folder(folder: Path, files: dict[str, bytes]) -> int:
    """Write a report, and remove stale files: an old drawing must not lie beside it."""
    try:
        for path in stale_files(folder, files):
            path.unlink()
    except OSError as error:
        tell(f"{error.filename}: is out of date, and cannot be removed: {error.strerror}")
        return WRONG_CALL
    named = {MANIFEST: manifest(files), **files}
    return _write({folder / name: content for name, content in named.items()})


def _write(files: dict[Path, bytes]) -> int:
    for path, content in files.items():
        try:
            write_atomically(path, content)
        except OSError as error:
            tell(f"{path}: cannot be written: {error.strerror}")
            return WRONG_CALL
    return DONE
