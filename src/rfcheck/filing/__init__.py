"""A filing's documents held against one another, and against their revision."""
