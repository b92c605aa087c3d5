"""How large a job may be. Each limit is far above real use, and is met with a quick refusal."""

FILE_BYTES = 5_000_000
NESTING = 20
VALUES = 500_000  # in one deck, with its YAML aliases written out
MEMBERS = 20_000
LOADS = 500_000  # with a load on many members counted for each
COMBINATIONS = 200
AUTO_COMBINATIONS = 2_000
MEMBER_STATES = 3_000_000  # members times combinations
CONCRETE_MEMBER_STATES = 200_000
CLASSIC_MEMBERS = 5_000
MATRICES_SECTIONS = 600  # --matrices lists dense matrices
RUNS = 200
MAGNITUDE = 1e15
