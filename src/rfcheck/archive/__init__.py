"""Many files: walk them, check them on workers or a cluster, keep the results in SQLite, and export them."""
