"""One small valid deck of each kind."""

from pathlib import Path

ROOT = Path(__file__).parents[2]
STARTERS = {path.stem: path for path in sorted((ROOT / "rcopt/deck/starters").iterdir())}
SAMPLES = STARTERS | {"cards": ROOT / "inputs/classic/portal.cards"}
