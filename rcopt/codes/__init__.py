"""Design codes."""
