"""The command line. Commands import what they need when they run, so that `--help` stays quick."""

import gc
import os
import sys


def main() -> None:
    # Start-up makes many objects and no garbage, and collecting among them costs a tenth of a short run.
    if sys.argv[1:2] not in (["scan"], ["serve"]):  # Over a long run, garbage would pile up.
        gc.set_threshold(100_000)
    # A pydantic plugin would see every figure of a confidential report, and looking for one takes time.
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "__all__"
    try:
        if sys.argv[1:2] == ["check"] and any(map(os.path.isfile, sys.argv[2:])):
            from rfcheck.cli.head_start import give_a_head_start

            give_a_head_start(sys.argv[2:])
        from rfcheck.cli.app import run

        run()
    except KeyboardInterrupt:  # Before a command has started, which would handle it.
        raise SystemExit(130) from None
    finally:
        gc.freeze()  # Spares a last collection of everything on exit.
