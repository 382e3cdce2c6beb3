"""Keeps other web sites out of the server, other users out of the saved reviews, and uploads within their limit."""

from starlette.datastructures import Headers, MutableHeaders
from starlette.exceptions import HTTPException
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from rfcheck.caps import MEGABYTE
from rfcheck.web.access import Access

PRIVATE = "/desk"
"""Every route that reaches a saved review lies under it."""
_FILES_IN_ONE_UPLOAD = 5  # At the size limit. A filing comes as one upload.
_LOCAL_NAMES = ("127.0.0.1", "localhost")
_ROOM_FOR_FORM_FIELDS = MEGABYTE
_RESPONSE_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; connect-src 'self'; "
        "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


def too_large(upload_bytes: int) -> HTTPException:
    return HTTPException(413, f"over the limit of {upload_bytes / MEGABYTE:g} MB for an upload")


class Guard:
    def __init__(self, app: ASGIApp, upload_bytes: int, access: Access) -> None:
        self._app = app
        self._access = access
        self._upload_bytes = upload_bytes

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        received, is_private = 0, scope["path"].startswith(PRIVATE)
        upload_bytes = self._upload_bytes * (_FILES_IN_ONE_UPLOAD if is_private else 1)

        async def counted_receive() -> Message:
            # A chunked body declares no length.
            nonlocal received
            message = await receive()
            received += len(message.get("body", b""))
            if received > upload_bytes + _ROOM_FOR_FORM_FIELDS:
                raise too_large(upload_bytes)
            return message

        async def guarded_send(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_RESPONSE_HEADERS)
            await send(message)

        refusal = self._refusal(Headers(scope=scope), upload_bytes, is_private)
        app = JSONResponse({"detail": refusal.detail}, refusal.status_code) if refusal else self._app
        return await app(scope, counted_receive, guarded_send)

    def _refusal(self, headers: Headers, upload_bytes: int, is_private: bool) -> HTTPException | None:
        # A foreign site reaches this port under its own name by DNS rebinding, and from its own origin by a form.
        host = headers.get("host", "").lower()
        name, _, port = host.partition(":")
        if name not in _LOCAL_NAMES or not (port or "80").isdecimal():
            return HTTPException(403, "this server answers only to 127.0.0.1 and localhost")
        if headers.get("origin", f"http://{host}") != f"http://{host}":
            return HTTPException(403, "this server answers only to its own page")
        if is_private and not self._access.admits(headers.get("authorization", "")):
            return HTTPException(401, "saved reviews open only by the link that rfcheck printed when it started")
        length = headers.get("content-length", "")
        is_over = length.isdecimal() and int(length) > upload_bytes + _ROOM_FOR_FORM_FIELDS
        return too_large(upload_bytes) if is_over else None
