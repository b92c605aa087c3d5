"""The least steel: `methods` compares designs, and `attempts` makes each of them."""
