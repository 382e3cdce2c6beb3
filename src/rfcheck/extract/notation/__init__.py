"""Numbers, units and arithmetic, as reports write them."""
