"""Time one report from process start to verdict, beside a script that only reads it with pdfplumber.

python benchmarks/startup.py FILE_OR_FOLDER... [--calculations] [--rounds 5]
"""

import argparse
import statistics
import subprocess
import sys
import time

import selection

READ_ONLY = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as file:
    for page in file.pages:
        page.extract_text()
        page.extract_tables()
"""


def seconds(*arguments: str) -> float:
    start = time.perf_counter()
    done = subprocess.run([sys.executable, *arguments], capture_output=True, check=False)
    if (not done.stdout and done.returncode) or b"fault in rfcheck" in done.stdout:
        raise SystemExit(f"{arguments[-1]} was not checked: {(done.stdout + done.stderr).decode(errors='replace')}")
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    selection.add_arguments(parser)
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    ratios = []
    for path in selection.selected(arguments):
        pairs = [
            (seconds("-m", "rfcheck", "check", str(path)), seconds("-c", READ_ONLY, str(path)))
            for _ in range(arguments.rounds)
        ]
        check, read = (min(times) for times in zip(*pairs, strict=True))
        ratios.append(check / read)
        print(f"rfcheck {check:6.2f} s   pdfplumber {read:6.2f} s   ratio {ratios[-1]:.2f}   {path.name}")
    no_slower = sum(ratio <= 1 for ratio in ratios)
    print(f"median ratio {statistics.median(ratios):.2f}; rfcheck is no slower on {no_slower} of {len(ratios)}")


if __name__ == "__main__":
    main()
