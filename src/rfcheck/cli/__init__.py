"""The command line. Commands import what they need when they run, so that `--help` stays quick."""


def main() -> None:
    from rfcheck.cli.app import run

    run()
