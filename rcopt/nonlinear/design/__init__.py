"""The search for the least steel under strain and deflection limits. Start at `method`."""
