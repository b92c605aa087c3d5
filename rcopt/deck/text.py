"""A deck's bytes as clean text, however an editor saved them."""

import codecs
import re
import unicodedata
from pathlib import Path

from rcopt import limits
from rcopt.errors import DeckError, Place
from rcopt.model.source import Source

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_LINE_END = re.compile("\r+\n|[\r\x85\u2028\u2029]")
_ODD_SPACE = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\f]")
_INVISIBLE = re.compile("[\ufeff\u200b\u2060\xad]|\x1a\\s*\\Z")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ufffe\uffff]")
# Whole words outside ASCII, or UTF-8 accents: read as Windows-1252, these would be gibberish.
_NOT_WESTERN = re.compile(rb"([\xa1-\xff])(?!\1\1)[\xa1-\xff]{3}|[\xc2\xc3][\x80-\xbf]")


def read_source(path: Path) -> Source:
    whole_file = Place(str(path))
    try:
        with path.open("rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except OSError as error:
        raise DeckError.at(whole_file, f"cannot be read: {error.strerror}") from None
    if len(data) > limits.FILE_BYTES:
        raise DeckError.at(whole_file, f"is over the limit of {limits.FILE_BYTES:,} bytes")
    try:
        text = _decode(data)
    except UnicodeDecodeError as error:
        place = Place(str(path), data.count(b"\n", 0, error.start) + 1)
        raise DeckError.at(
            place, "this is not UTF-8, UTF-16 or Windows-1252; save it as UTF-8"
        ) from None
    text = _INVISIBLE.sub("", _ODD_SPACE.sub(" ", _LINE_END.sub("\n", text)))
    if control := _CONTROL.search(text):
        raise DeckError.at(
            Place(str(path), text.count("\n", 0, control.start()) + 1),
            f"holds the control character U+{ord(control[0]):04X}; a deck is plain text",
        )
    lines = unicodedata.normalize("NFC", text).split("\n")
    return Source(str(path), "\n".join(line.rstrip() for line in lines).rstrip() + "\n")


def _decode(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return data.decode(encoding)
    # Without a mark, UTF-16 shows in the zero half of its first ASCII character.
    if data[:2].count(0) == 1:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        if odd := _NOT_WESTERN.search(data):
            raise UnicodeDecodeError("cp1252", data, *odd.span(), "another code page") from None
        return data.decode("cp1252")
