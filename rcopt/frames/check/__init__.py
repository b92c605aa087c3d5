"""The check of given bars: `inspection` applies every rule, and `verdict` sums them up."""
