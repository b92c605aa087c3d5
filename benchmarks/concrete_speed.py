"""The speed of design to a code, as whole processes: `python -m benchmarks.concrete_speed`.

Every deck has `combinations: auto`. `--large` adds a frame of 40 storeys, which takes far longer.
"""

import json
import sys
import tempfile
from pathlib import Path

from benchmarks.timing import process, race, verdict

OFFICE = Path(__file__).parents[1] / "inputs" / "concrete" / "office.yaml"
# By storeys and bays: the columns' side in mm, and the ratio to PyNite that is aimed at.
TOWERS = {(10, 4): (600, 2), (20, 5): (750, 2), (40, 10): (1100, 4)}


def write_tower(folder: str, storeys: int, bays: int, side: int) -> Path:
    beam = {"width": 400, "depth": 700, "cover": 30, "flange_width": 1400, "flange_depth": 180}
    layout = {"bays": [7] * bays, "storeys": [3.5] * storeys, "beams": "beam", "columns": "column"}
    deck = {
        "materials": {"concrete": 45, "steel": 500},
        "sections": {"beam": beam, "column": {"width": side, "depth": side, "cover": 35}},
        "frame": layout,
        "loads": {
            "dead": ["self_weight", {"member": "beams", "udl": 26}],
            "live": [{"member": "beams", "udl": 20}],
            "wind": [{"floor": "all", "right": 16}],
        },
        "combinations": "auto",
    }
    path = Path(folder, f"{storeys}x{bays}.yaml")
    path.write_text(json.dumps(deck))
    return path


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        decks = [(OFFICE, (5, 3), 1.5)] + [
            (write_tower(folder, *size, side), size, most)
            for size, (side, most) in TOWERS.items()
            if size[0] < 40 or "--large" in sys.argv
        ]
        for deck, size, most in decks:
            costs = race(
                2 if size[0] < 20 else 1,
                rcopt=process("-m", "rcopt", "design", deck),
                pynite=process("-m", "benchmarks.tower", *size),
            )
            ratio = costs["rcopt"].seconds / costs["pynite"].seconds
            verdict(f"{deck.stem}: design and check over PyNite's analysis", ratio, most=most)
            verdict(f"{deck.stem}: memory, GB", costs["rcopt"].megabytes / 1024, most=1.5)


if __name__ == "__main__":
    main()
