"""Finding the decks of a batch, and writing files whole or not at all."""

import hashlib
import os
import re
from collections.abc import Iterable
from pathlib import Path

DECK_SUFFIXES = (".yaml", ".yml", ".cards")
MANIFEST = "files.sha256"
_MANIFEST_LINE = re.compile(r"^([0-9a-f]{64})  ((?:pictures/)?[\w-]+\.\w+)$", re.MULTILINE)


def find_decks(paths: Iterable[Path]) -> list[Path]:
    """The paths, with each folder replaced by its decks. An empty one stays, to be reported."""
    decks = []
    for path in paths:
        try:
            inside = [file for file in path.iterdir() if _is_deck(file)]
        except OSError:
            inside = []
        decks += sorted(inside, key=_natural_order) or [path]
    return decks


def write_atomically(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if path.exists() and not path.is_file():  # a device or a pipe must not be replaced
        path.write_bytes(content)
        return
    path = path.resolve()
    draft = path.with_name(f".rcopt-{os.getpid()}.part")
    try:
        draft.write_bytes(content)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def manifest(files: dict[str, bytes]) -> bytes:
    """The hash of each file, as `sha256sum` writes it."""
    return "".join(f"{_digest(content)}  {name}\n" for name, content in files.items()).encode()


def stale_files(folder: Path, files: dict[str, bytes]) -> list[Path]:
    """The files that an earlier run wrote here and this one does not, unless edited since."""
    if not (folder / MANIFEST).is_file():
        return []
    listed = _MANIFEST_LINE.findall((folder / MANIFEST).read_text("utf-8", "replace"))
    earlier = {folder / name: digest for digest, name in listed if name not in files}
    return [p for p, digest in earlier.items() if p.is_file() and _digest(p.read_bytes()) == digest]


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _is_deck(path: Path) -> bool:
    return path.suffix.lower() in DECK_SUFFIXES and not path.name.startswith(".") and path.is_file()


def _natural_order(path: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.lower()) + path.name
