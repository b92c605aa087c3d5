"""The JSON Schema of YAML decks, made from the same rules that read them."""

import json

from rcopt.subjects import KIND_BY_BLOCK, reader
from rcopt.version import DECK_FORMAT


def json_schema_text() -> str:
    """The block that gives the structure chooses the rules. A line for each kind keeps it short."""
    blocks_of: dict[str, list[str]] = {}
    for block, kind in KIND_BY_BLOCK.items():
        blocks_of.setdefault(kind, []).append(block)
    rules = [
        {
            "if": {"anyOf": [{"required": [block]} for block in blocks]},
            "then": reader(kind).SCHEMA.json_schema(),
        }
        for kind, blocks in blocks_of.items()
    ]
    heading = {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": f"An rcopt deck, format {DECK_FORMAT}",
        "type": "object",
        "oneOf": [{"required": [block]} for block in KIND_BY_BLOCK],
    }
    lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in heading.items()]
    lines.append('"allOf": [\n' + ",\n".join(map(json.dumps, rules)) + "\n]")
    return "{\n" + ",\n".join(lines) + "\n}\n"
