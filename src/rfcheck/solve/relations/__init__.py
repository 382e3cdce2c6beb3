"""The formulas by which one figure follows from others. One file a family; `catalogue` lists them."""
