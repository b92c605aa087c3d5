"""The key paths of a JSON record, as a program that reads it would rely on them."""

# The keys inside these are the deck's own names, so one entry stands for all.
NAMED = {
    "collapse_cause",
    "collapse_factor",
    "combinations",
    "displacements",
    "envelope",
    "factors",
    "mechanisms",
    "members",
    "reactions",
    "sections",
    "states",
    "steel",
    "steel_types",
    "sway_amplification",
}


def key_paths(value, path="", named=False):
    if isinstance(value, list):
        return {each for item in value for each in key_paths(item, f"{path}[]")} or {path}
    if not isinstance(value, dict) or not value:
        return {path}
    return {
        each
        for key, item in value.items()
        for each in key_paths(item, f"{path}.{'*' if named else key}", not named and key in NAMED)
    }
