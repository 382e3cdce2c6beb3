"""A `Report` to each output. Nothing here computes a figure."""
