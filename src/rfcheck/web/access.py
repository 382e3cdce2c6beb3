"""The secret that the routes to saved reviews ask for.

The page keeps it in the storage of its own origin. A cookie would also go to every other port of this computer.
"""

import secrets
import threading


class Access:
    """The secret is new at each start, and is never written to disk by the server."""

    def __init__(self) -> None:
        self.secret = secrets.token_urlsafe(32)
        self._tickets: set[str] = set()
        self._lock = threading.Lock()

    def admits(self, authorization: str) -> bool:
        return secrets.compare_digest(authorization.encode(), f"Bearer {self.secret}".encode())

    def ticket(self) -> str:
        """Good for the secret once. It goes on the browser's command line, which other users can list."""
        with self._lock:
            self._tickets.add(ticket := secrets.token_urlsafe(32))
        return ticket

    def redeem(self, ticket: str) -> str | None:
        with self._lock:
            if ticket not in self._tickets:
                return None
            self._tickets.remove(ticket)
        return self.secret
