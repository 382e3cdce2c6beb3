"""The figures in a table."""
