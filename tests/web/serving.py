"""`rfcheck serve` in a process of its own."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

SAMPLES = Path(__file__).parents[2] / "sample_reports"
SMART_LOCK = SAMPLES / "smart-lock-mpe.pdf"


@contextmanager
def served(folder, *options):
    """Gives the process, its address and the link with the secret. `folder` is its working and temporary folder."""
    options = options if "--data-dir" in options else ("--no-keep", *options)
    command = [sys.executable, "-c", "from rfcheck.cli import main; main()", "serve", "--no-browser", "--port", "0"]
    environment = {**os.environ, "TMPDIR": str(folder), "TEMP": str(folder)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, *options], cwd=folder, env=environment, **pipes) as process:
        try:
            address = re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())
            assert address, process.stderr.read()
            yield process, address[0], process.stdout.readline().split()[-1]
        finally:
            process.terminate()
