"""Small phrases that messages share."""

from collections.abc import Container, Iterable


def some(names: Iterable[str], most: int = 8) -> str:
    """The names with commas between them, or the first few and how many more there are."""
    listed = list(names)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more


def too_small(names: Iterable[str]) -> str:
    listed = list(dict.fromkeys(names))
    return f"{some(listed) or 'a member'} {'are' if len(listed) > 1 else 'is'} too small"


def unused_name(name: str, taken: Container[str]) -> str:
    """The name, with as many primes as it needs to be new."""
    while name in taken:
        name += "'"
    return name
