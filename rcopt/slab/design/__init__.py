"""The least steel, by zones."""
