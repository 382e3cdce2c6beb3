"""A revision held against what the lab sent before, radio by radio."""
