"""A range of frequencies, in MHz."""

Band = tuple[float, float]


def overlap(first: Band, second: Band) -> bool:
    """With room for the difference between a band's edge and its outer channel."""
    return first[0] <= second[1] * 1.006 and second[0] <= first[1] * 1.006
