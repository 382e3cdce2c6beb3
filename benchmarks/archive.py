"""How `rfcheck scan` scales: with the number of reports, with workers, and on a rescan.

    python benchmarks/archive.py [--small 1000] [--large 10000] [--reports FOLDER]

Every time is of the whole command, start-up included. Run it on a quiet machine with two cores or more.
With much smaller sizes, start-up outweighs the work and the targets are missed.
"""

import argparse
import platform
import sqlite3
import subprocess
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from rfcheck.caps import MEGABYTE
from rfcheck.workers import usable_cores

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))

from tests.layouts import many_reports

MILLION = 1_000_000
REPORTS_IN_A_FOLDER = 250
SETTLING_SECONDS = 2.5  # A rescan reads again any file that was new when it was scanned.


@dataclass(frozen=True)
class Run:
    seconds: float
    parent_bytes: int
    parent_cpu_seconds: float


def generate(folder: Path, small: int, large: int) -> None:
    """`folder/small` holds the first reports, and the whole of `folder` holds them all."""
    done = folder.with_suffix(".done")
    if done.exists():
        return
    with ProcessPoolExecutor() as pool:
        batches = [
            pool.submit(many_reports, min(REPORTS_IN_A_FOLDER, end - start), folder / part / str(start), start=start)
            for part, first, end in (("small", 0, small), ("rest", small, large))
            for start in range(first, end, REPORTS_IN_A_FOLDER)
        ]
    for batch in batches:
        batch.result()
    done.touch()
    time.sleep(SETTLING_SECONDS)


def scan(title: str, folder: Path, database: Path, jobs: int, reports: int) -> Run:
    command = [sys.executable, "-m", "rfcheck", "scan", str(folder), "--db", str(database), "--jobs", str(jobs)]
    with tempfile.TemporaryFile("w+") as output:
        started, peak, cpu = time.perf_counter(), 0, 0.0
        process = psutil.Popen(command, stdout=output, stderr=subprocess.STDOUT)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, process.memory_info().rss)
                cpu = sum(process.cpu_times()[:2])
            time.sleep(0.05)
        run = Run(time.perf_counter() - started, peak, cpu)
        if process.returncode not in (0, 1):
            output.seek(0)
            sys.exit(output.read())
    with closing(sqlite3.connect(database)) as connection:
        (read,) = connection.execute("SELECT count(DISTINCT sha256) FROM reports WHERE figures > 0").fetchone()
    print(
        f"{title:<8}{reports:>9,}{read:>9,}{jobs:>9}{run.seconds:>9.1f}{reports / run.seconds:>10.1f}"
        f"{peak / MEGABYTE:>11.0f}",
        flush=True,
    )
    if read < 0.9 * reports:
        sys.exit(f"figures were found in only {read:,} of {reports:,} reports, so the times mean nothing")
    return run


def measure(reports: Path, work: Path, small: int, large: int) -> bool:
    print(f"{platform.platform()}, Python {platform.python_version()}, {usable_cores()} cores\n")
    print(f"{'':<8}{'reports':>9}{'read':>9}{'workers':>9}{'seconds':>9}{'a second':>10}{'parent MB':>11}")
    scan("warm-up", reports / "small" / "0", work / "warm.db", 2, min(small, REPORTS_IN_A_FOLDER))
    few = scan("scan", reports / "small", work / "small.db", 2, small)
    many = scan("scan", reports, work / "large.db", 2, large)
    again = scan("rescan", reports, work / "large.db", 2, large)
    alone = scan("scan", reports, work / "alone.db", 1, large)

    linearity = (many.seconds / large) / (few.seconds / small)
    growth = many.parent_bytes / few.parent_bytes
    speed_up, rescan = alone.seconds / many.seconds, many.seconds / again.seconds
    kilobytes = (work / "large.db").stat().st_size / large / 1000
    targets = [
        (f"kB of database for a report, at {large:,}", kilobytes, "under 6", kilobytes < 6),
        (f"time for a report, {large:,} against {small:,}", linearity, "0.85 to 1.15", abs(linearity - 1) <= 0.15),
        (f"parent's peak memory, {large:,} against {small:,}", growth, "0.8 to 1.2", abs(growth - 1) <= 0.2),
        (f"speed of two workers against one, at {large:,}", speed_up, "1.7 or more", speed_up >= 1.7),
        (f"speed of a rescan against the scan, at {large:,}", rescan, "20 or more", rescan >= 20),
    ]
    print()
    for title, ratio, target, met in targets:
        print(f"{title:<48}{ratio:>7.2f}   {'meets' if met else 'MISSES'} {target}")

    scale = MILLION / large
    print(
        f"\nProjected to a million such reports: {many.seconds * scale / 3600:.1f} hours with two workers, "
        f"{alone.seconds * scale / 3600:.1f} with one, at most {again.seconds * scale / 60:.0f} minutes to rescan, "
        f"and a database of {(work / 'large.db').stat().st_size * scale / 1024 / MEGABYTE:.0f} GB."
    )
    # The difference of two runs leaves start-up out.
    parent = (many.parent_cpu_seconds - few.parent_cpu_seconds) / (large - small)
    print(f"The parent spends {1000 * parent:.1f} ms of CPU on a report, which bounds the rate of many workers.")
    return all(met for *_, met in targets)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--small", type=int, default=1_000)
    parser.add_argument("--large", type=int, default=10_000)
    parser.add_argument("--reports", type=Path, help="keep the generated reports here, to use them again")
    arguments = parser.parse_args()
    small, large = arguments.small, arguments.large
    if not 0 < small < large:
        parser.error("--small must be between 0 and --large")
    with tempfile.TemporaryDirectory() as temporary:
        reports = (arguments.reports or Path(temporary)) / f"reports-{small}-{large}"
        generate(reports, small, large)
        sys.exit(0 if measure(reports, Path(temporary), small, large) else 1)


if __name__ == "__main__":
    main()
