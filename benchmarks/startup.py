"""Time one report from process start to verdict, beside a script that only reads it with pdfplumber.

python benchmarks/startup.py FILE_OR_FOLDER... [--rounds 5]
"""

import argparse
import statistics
import subprocess
import sys
import time
from pathlib import Path

READ_ONLY = """
import sys, pdfplumber
with pdfplumber.open(sys.argv[1]) as file:
    for page in file.pages:
        page.extract_text()
        page.extract_tables()
"""


def seconds(*arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], capture_output=True, check=False)
    return time.perf_counter() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--rounds", type=int, default=5)
    arguments = parser.parse_args()
    ratios = []
    for path in (pdf for given in arguments.paths for pdf in (sorted(given.rglob("*.pdf")) or [given])):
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
