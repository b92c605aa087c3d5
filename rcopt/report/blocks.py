"""What a listing is made of. The printer sets these blocks as text, and the page as HTML."""

from typing import NamedTuple, TypeAlias


class Chapter(NamedTuple):
    text: str


class Heading(NamedTuple):
    text: str
    passed: bool | None = None  # if it is a verdict


class Paragraph(NamedTuple):
    text: str


class Items(NamedTuple):
    items: list[str]


class Facts(NamedTuple):
    facts: list[tuple[str, str]]


class Verbatim(NamedTuple):
    lines: list[str]
    is_sketch: bool = False  # a picture in characters, for which the page has a true one


class Table(NamedTuple):
    headers: list[str]
    rows: list[list[str]]
    text_columns: int


class Pictures(NamedTuple):
    """A place for pictures, which only the page draws. They may open a `chapter` of their own."""

    topic: str  # a key of `Outputs.pictures`
    arguments: tuple[object, ...]
    chapter: str


Block: TypeAlias = Chapter | Heading | Paragraph | Items | Facts | Verbatim | Table | Pictures
