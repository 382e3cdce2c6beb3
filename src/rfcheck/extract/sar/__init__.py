"""Reading a SAR report: its tables of results, sums and bench checks, and its summary."""
