"""Against a real scheduler and real workers, all on the loopback address."""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import psutil
import pytest

from rfcheck.archive.jobs import FileLimits
from rfcheck.errors import RfcheckError
from tests.archive.archives import (
    ENVIRONMENT,
    PATIENCE,
    everything,
    filing,
    listing,
    mixed_files,
    report,
    wait_for,
    write,
)
from tests.archive.stand_in import run_scan

distributed = pytest.importorskip("distributed", reason="needs the cluster extra")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes = folder, []

    def start(self):
        contact = self.folder / "scheduler.json"
        self.scheduler = self.dask("scheduler", "--port", "0", "--scheduler-file", contact)
        self.address = wait_for(lambda: self.address_in(contact))
        options = [self.address, "--nthreads", "1", "--local-directory", self.folder]
        self.dask("worker", *options)
        self.dask("worker", *options, "--no-nanny", "--name", "doomed")
        with distributed.Client(self.address, timeout=PATIENCE, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=PATIENCE)
            # It is asked, because on Windows the process that was started is only a launcher.
            pids = dict(client.run(lambda dask_worker: (dask_worker.name, os.getpid())).values())
        self.doomed = psutil.Process(pids["doomed"])

    def dask(self, *arguments):
        command = [sys.executable, "-m", "dask", *map(str, arguments), *LOOPBACK]
        with (self.folder / f"{len(self.processes)}.log").open("w") as log:
            self.processes.append(
                psutil.Popen(command, env=ENVIRONMENT, cwd=self.folder, stderr=subprocess.STDOUT, stdout=log)
            )
        return self.processes[-1]

    def stop(self):
        for process in self.processes:
            with suppress(psutil.NoSuchProcess):
                for member in [process, *process.children(recursive=True)]:
                    with suppress(psutil.NoSuchProcess):
                        member.kill()
            process.wait()

    def scan(self, db, **options):
        return run_scan([Path("in")], db, jobs=None, scheduler=self.address, **options)

    @staticmethod
    def address_in(contact):
        with suppress(OSError, ValueError):
            return json.loads(contact.read_text())["address"]


@pytest.fixture(scope="module")
def running_cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    yield cluster
    cluster.stop()


@pytest.fixture
def cluster(running_cluster, monkeypatch):
    """Starting one is slow, so it is shared until a test has killed its scheduler."""
    monkeypatch.setattr("rfcheck.archive.cluster.CONNECT_SECONDS", 30)
    if not running_cluster.processes or running_cluster.scheduler.poll() is not None:
        running_cluster.stop()
        (running_cluster.folder / "scheduler.json").unlink(missing_ok=True)
        running_cluster.start()
    return running_cluster


def test_a_cluster_scan_that_loses_a_worker_equals_a_plain_one(cluster, tmp_path, db):
    gate = tmp_path / "gate"
    gated = {f"gated/{n}.txt": report(model=str(n), wait_for=str(gate)) for n in range(10)}
    write(Path("in"), {**mixed_files(20), **gated, "crash.txt": report(crash=True)})
    with ThreadPoolExecutor(1) as background:
        scan = background.submit(cluster.scan, db)
        try:
            wait_for(lambda: Path(f"{gate}.{cluster.doomed.pid}.waiting").exists() or scan.done())
            cluster.doomed.kill()
        finally:
            gate.touch()
        tally = scan.result()
    assert Path(f"{gate}.{cluster.doomed.pid}.waiting").exists()
    assert tally.checked == run_scan([Path("in")], Path("plain.db")).checked
    assert everything(db) == everything(Path("plain.db"))


def test_filings_on_a_cluster_equal_those_of_a_plain_scan(cluster, db):
    write(Path("in"), {**filing("A"), **filing("B", 200)})
    cluster.scan(db, filings=True)
    run_scan([Path("in")], Path("plain.db"), filings=True)
    assert listing(db, "rules") == {"in/A": "RF102 RF304", "in/B": "RF102"}
    assert everything(db) == everything(Path("plain.db"))


def test_workers_enforce_the_limits(cluster, db):
    write(Path("in"), {"hog.txt": report(megabytes=300), "good.txt": report()})
    cluster.scan(db, limits=FileLimits(memory_bytes=250 << 20))
    assert listing(db, "reason") == {"in/hog.txt": "over the limit of 250 MB of memory", "in/good.txt": ""}
    write(Path("in"), {"hog.txt": report(sleep=600)})
    cluster.scan(db, limits=FileLimits(seconds=1))
    assert listing(db, "reason")["in/hog.txt"] == "over the limit of 1 seconds for a file"


def test_another_version_is_refused_at_the_start_and_from_a_late_worker(cluster, db, monkeypatch):
    write(Path("in"), {"a.txt": report()})
    monkeypatch.setattr("rfcheck.archive.cluster.VERSION", "0.0.1")
    with pytest.raises(RfcheckError, match=r"the scheduler .* but the scanning machine has rfcheck 0\.0\.1"):
        cluster.scan(db)
    monkeypatch.setattr("rfcheck.archive.cluster.ClusterRunner._require_same_installation", lambda _: None)
    with pytest.raises(RfcheckError, match=r"the worker .* but the scanning machine has rfcheck 0\.0\.1"):
        cluster.scan(db)
    assert listing(db) == {}


def test_losing_the_scheduler_ends_the_scan_and_blames_no_file(cluster, tmp_path, db):
    gate = tmp_path / "gate"
    write(Path("in"), {"a.txt": report(wait_for=str(gate))})
    with ThreadPoolExecutor(1) as background:
        scan = background.submit(cluster.scan, db)
        wait_for(lambda: list(tmp_path.glob("*.waiting")) or scan.done())
        cluster.scheduler.kill()
        with pytest.raises(RfcheckError, match="lost the scheduler"):
            scan.result()
    assert listing(db) == {}
