"""The local server: a page to drop reports on, and the same checks as an API."""
