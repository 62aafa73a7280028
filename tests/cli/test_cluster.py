"""A real Dask scheduler and two workers, on loopback."""

import json
import os
import socket
import subprocess
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest
from distributed import Client, get_task_stream
from support import COMMAND, ROOT, cross, environment, ine

from certify import InputError, Undecided
from certify._support import parallel as _parallel

BUILD = ["build", "--dim", "15", "--shard-size", "256"]


def until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


@pytest.fixture
def cluster(tmp_path):
    def start(*words):
        command = [sys.executable, "-m", "dask", *words, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0"]
        env = environment({"DASK_TEMPORARY_DIRECTORY": str(tmp_path / "dask")})
        processes.append(
            subprocess.Popen(command, env=env, cwd=tmp_path / "dask", stderr=subprocess.DEVNULL)
        )

    processes, file = [], tmp_path / "dask" / "scheduler.json"
    file.parent.mkdir()
    try:
        start("scheduler", "--port", "0", "--scheduler-file", str(file))
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        address = json.loads(file.read_text())["address"]
        for _ in range(2):
            start("worker", address, "--nthreads", "1", "--no-nanny")
        with Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
            yield address, processes[1:], client
    finally:
        for process in processes:
            process.kill()
            process.wait()


def files(folder):
    return {path.relative_to(folder): path.read_bytes() for path in Path(folder).rglob("*.json")}


def killing_one_worker(cluster, *words):
    address, workers, client = cluster
    command = [*COMMAND, *words, "--scheduler", address, "--json"]
    with subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE) as process:
        until(lambda: all(len(tasks) > 0 for tasks in client.processing().values()))
        workers[0].kill()
        assert process.poll() is None
        return json.loads(process.communicate(timeout=120)[0])


def test_a_signal_or_a_workers_death_while_building(cli, cluster):
    address, _, client = cluster
    command = [*COMMAND, *BUILD, "-o", "stopped.json", "--scheduler", address]
    with subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE) as process:
        until(lambda: any(client.processing().values()))
        process.terminate()
        assert process.communicate(timeout=120)[0] == b"undecided: interrupted\n"
    until(lambda: not any(client.processing().values()))
    for folder in ("here", "there"):
        os.mkdir(folder)
    local = cli(*BUILD, "-o", "here/q.json", "--json").json
    assert killing_one_worker(cluster, *BUILD, "-o", "there/q.json")["facts"] == local["facts"]
    assert files("here") == files("there")
    study = ROOT / "examples" / "studies" / "parity.study"
    local = cli("all", study, "--set", "n=2..4", "--json").json
    assert cli("all", study, "--set", "n=2..4", "--json", "--scheduler", cluster[0]).json == local


def test_a_worker_dies_while_checking_and_a_lost_shard_is_no_pass(cli, cluster):
    local = cli(*BUILD, "-o", "q.json", "--json").json
    assert killing_one_worker(cluster, "check", "q.json") == {
        "verdict": "verified",
        "facts": local["facts"],
        "statement": {},
    }
    lost = sorted(Path().glob("shards-*/*.json"))[9]
    lost.unlink()
    ended = cli("check", "q.json", "--scheduler", cluster[0])
    assert (ended.code, lost.name in ended.err) == (2, True)


def test_the_programs_of_minimal_are_shared(cli, cluster):
    address, _, client = cluster
    Path("p.ine").write_text(ine([[b, *a] for b in (1, 2, 3) for _, *a in cross(6)] * 2))
    cli("minimal", "p.ine", "-o", "here")
    with get_task_stream(client) as tasks:
        assert cli("minimal", "p.ine", "-o", "there", "--scheduler", address).code == 0
    assert tasks.data and Path("here").read_bytes() == Path("there").read_bytes()


def test_solver_queries_and_then_no_workers(cli, cluster, monkeypatch):
    address, workers, client = cluster
    cli("build", "--dim", 8, "--shard-size", 64, "-o", "q.json")
    assert (
        cli("check", "q.json", "--smt", "--scheduler", address, "--json").json["smt"]["queries"]
        == 512
    )
    for worker in workers:
        worker.kill()
    monkeypatch.setattr(_parallel, "PATIENCE", 3)
    ended = cli("check", "q.json", "--scheduler", address)
    assert (ended.code, "no workers" in ended.out) == (3, True)

    def lose_patience_first(dask_scheduler):
        dask_scheduler.no_workers_timeout = 0.1

    monkeypatch.setattr(_parallel, "PATIENCE", 60)
    client.run_on_scheduler(lose_patience_first)
    ended = cli("check", "q.json", "--scheduler", address)
    assert (ended.code, ended.out) == (3, f"undecided: the scheduler at {address} has no workers\n")


@pytest.mark.parametrize(
    ("where", "version", "message"),
    [
        ("run_on_scheduler", None, "the scheduler cannot import certify"),
        ("run", "0.0.1", "has certify 0.0.1"),
    ],
)
def test_a_cluster_without_this_certify_is_told_so(cli, cluster, where, version, message):
    def replace_certify():
        sys.modules["certify"] = version and SimpleNamespace(__version__=version)

    getattr(cluster[2], where)(replace_certify)
    ended = cli(*BUILD, "-o", "q.json", "--scheduler", cluster[0])
    assert (ended.code, message in ended.out, "install certify" in ended.out) == (3, True, True)


def test_a_slow_fetch_arrives_and_a_lost_task_is_no_pass(cluster):
    class Slow:
        def __reduce__(self):
            time.sleep(1.5)
            return int, ("7",)

    with _parallel.mapper(1, cluster[0]) as on:
        assert list(on(lambda _: Slow(), [0])) == [7]
    with pytest.raises(Undecided, match="lost a task"), _parallel.mapper(1, cluster[0]) as on:
        list(on(os.stat, ["no such shard"]))


@pytest.mark.parametrize(
    ("scheme", "error", "message"),
    [("tcp", Undecided, "no Dask scheduler answers"), ("nonsense", InputError, "--scheduler")],
)
def test_no_scheduler(monkeypatch, scheme, error, message):
    monkeypatch.setattr(_parallel, "PATIENCE", 1)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        address = f"{scheme}://127.0.0.1:{silent.getsockname()[1]}"
        with pytest.raises(error, match=message), _parallel.mapper(1, address):
            pass
