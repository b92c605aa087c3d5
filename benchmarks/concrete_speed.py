"""The speed of design to a code, as whole processes: `python -m benchmarks.concrete_speed`."""

import json
import tempfile
from pathlib import Path

from benchmarks import tower
from benchmarks.timing import process, race, verdict


def write_deck(folder: str, storeys: int, bays: int, extra: int = 0) -> Path:
    """Columns step down in size every five storeys. `extra` mm deepens all the members."""
    sides = [400 + extra + 75 * ((storeys - 1 - storey) // 5) for storey in range(storeys)]
    sections = {f"c{side}": {"width": side, "depth": side, "cover": 35} for side in sides}
    depth = 500 + extra + 5 * storeys
    sections["beam"] = {
        "width": 300,
        "depth": depth,
        "cover": 30,
        "flange_width": 1200,
        "flange_depth": 180,
    }
    deck = tower.deck(storeys, bays)
    deck["frame"]["columns"] = [f"c{side}" for side in sides]
    deck["loads"]["dead"].append("self_weight")
    deck |= {"materials": {"concrete": 35, "steel": 500}, "sections": sections}
    path = Path(folder, f"{storeys}x{bays}+{extra}.yaml")
    path.write_text(json.dumps(deck | {"actions": {"odd": "imposed", "even": "imposed"}}))
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        costs = race(
            3,
            stiff=process("-m", "rcopt", "design", write_deck(folder, 20, 5, extra=200)),
            swaying=process("-m", "rcopt", "design", write_deck(folder, 20, 5)),
            pynite=process("-m", "benchmarks.tower", 20, 5),
        )
        for frame in ("stiff", "swaying"):
            ratio = costs[frame].seconds / costs["pynite"].seconds
            verdict(f"20 x 5, {frame}: design and check over PyNite's analysis", ratio, most=3)
        large = race(1, large=process("-m", "rcopt", "design", write_deck(folder, 40, 10)))
        verdict("40 x 10: memory, GB", large["large"].megabytes / 1024, most=2)


if __name__ == "__main__":
    main()
