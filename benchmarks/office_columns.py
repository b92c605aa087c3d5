"""What redistribution saves in office.yaml with smaller columns, where sway counts.

python -m benchmarks.office_columns
"""

import json
import statistics
import tempfile
from itertools import product
from pathlib import Path

import yaml
from tabulate import tabulate

import rcopt

OFFICE = Path(__file__).parents[1] / "inputs" / "concrete" / "office.yaml"
COLUMN_SIDES, BEAM_DEPTHS = (300, 350, 400), (450, 500, 550, 600, 650)


def main() -> None:
    deck, rows, savings = yaml.safe_load(OFFICE.read_text("utf-8")), [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "office.yaml")
        for side, depth in product(COLUMN_SIDES, BEAM_DEPTHS):
            deck["sections"]["column"] |= {"width": side, "depth": side}
            deck["sections"]["beam"]["depth"] = depth
            path.write_text(json.dumps(deck))
            (found,) = rcopt.design(rcopt.load(path)).to_dict()["designs"]
            if found["status"] != "ok":
                print(f"columns of {side}, beams of {depth}: {found['reasons'][0]}", flush=True)
                continue
            sway = max(found["check"]["sway_amplification"].values())
            saving = found["mass_economy_percent"]
            rows.append([side, depth, sway, found["elastic_mass_kg"], found["mass_kg"], saving])
            savings += [saving] * (saving is not None)
    headings = ["column", "beam", "sway", "elastic, kg", "limit, kg", "saving, %"]
    print(tabulate(rows, headings, floatfmt=("g", "g", ".2f", ".0f", ".0f", ".1f")))
    print(f"median saving: {statistics.median(savings):.1f}%")


if __name__ == "__main__":
    main()
