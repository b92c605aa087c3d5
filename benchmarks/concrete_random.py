"""Designs 200 seeded random beams and frames: `python -m benchmarks.concrete_random [COUNT]`.

Each must pass its check, again after it is saved and read back; or be refused as too small.
"""

import json
import statistics
import sys
import tempfile
from pathlib import Path

import rcopt
from rcopt.subjects import saved_deck
from tests.frames.structures import random_deck


def main(count: int) -> None:
    economies, surpluses, refused, wrong = [], [], [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "deck.yaml")
        for seed in range(count):
            path.write_text(json.dumps(random_deck(seed)))
            result = rcopt.design(rcopt.load(path))
            (design,) = result.designs
            if isinstance(design, rcopt.Refusal):
                (refused if design.status == "infeasible" else wrong).append(seed)
                print(f"seed {seed}: {design.status}: {'; '.join(design.reasons[:2])}")
                continue
            path.write_text(saved_deck(result))
            if not rcopt.check(rcopt.load(path)).passed:
                wrong.append(seed)
            economies += [design.mass_economy_percent] * (design.elastic is not None)
            surpluses.append(100 * (design.chosen.provided_volume_cm3 / design.volume_cm3 - 1))
    print(f"\n{len(surpluses)} designed, {len(refused)} refused, {len(wrong)} wrong: {wrong}")
    for name, values in (("economy", economies), ("provided over required", surpluses)):
        middle = statistics.median(values)
        print(f"{name}: {min(values):.1f}% to {max(values):.1f}%, median {middle:.1f}%")
    sys.exit(bool(wrong))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 200)
