"""Listens on this machine's loopback address, and on no other."""

import os
import socket

import uvicorn
from fastapi import FastAPI

from rfcheck.errors import UsageError

HOST = "127.0.0.1"
USUAL_PORT = 8731
_SECONDS_TO_FINISH = 2


def listen(port: int | None) -> socket.socket:
    """With no port given, the usual one, or any free one if that is taken."""
    try:
        return socket.create_server((HOST, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return listen(0)
        raise UsageError(f"cannot listen on port {port}: {os.strerror(error.errno or 0)}") from error


def address_of(listener: socket.socket) -> str:
    return f"http://{HOST}:{listener.getsockname()[1]}/"


def create_server(app: FastAPI) -> uvicorn.Server:
    config = uvicorn.Config(
        app,
        log_level="error",
        access_log=False,
        proxy_headers=False,
        server_header=False,
        ws="none",
        lifespan="off",
        timeout_graceful_shutdown=_SECONDS_TO_FINISH,
    )
    return uvicorn.Server(config)
