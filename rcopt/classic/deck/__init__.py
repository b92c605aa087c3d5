"""Classic decks, in YAML and in cards. Both become one tree, which one set of rules reads."""
