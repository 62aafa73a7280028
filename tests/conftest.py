import json
import os
import shutil
import tarfile
from dataclasses import dataclass

import pytest
from hypothesis import settings
from support import ROOT, spawn

from certify._cli.endings import run
from certify._paper.claims.workbench import Workbench
from certify._support.solvers import Solver

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_runtest_setup(item):
    for marker in item.iter_markers("needs"):
        for program in marker.args:
            if not shutil.which(program):
                (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {program} on PATH")


@pytest.fixture(scope="session", autouse=True)
def coq_cache(pytestconfig, tmp_path_factory):
    """All tests share one compiled Coq library. It lies among pytest's files, not the user's."""
    kept = getattr(pytestconfig, "cache", None)
    folder = kept.mkdir("certify") if kept else tmp_path_factory.mktemp("cache")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CERTIFY_CACHE", str(folder))
        yield


@dataclass
class Ended:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Runs the command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("certify._cli.progress._IN_LOG", 3600)  # or a busy machine adds lines

    def call(*words):
        code = run(list(map(str, words)))
        return Ended(code, *capsys.readouterr())

    return call


@pytest.fixture(scope="session")
def whole_run(tmp_path_factory):
    """One real `certify all`: its bundle, which tests must not change, and what it printed."""
    folder = tmp_path_factory.mktemp("all")
    ended = spawn("all", cwd=folder, env={"COLUMNS": "80"})
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return folder / "certify-out", ended.stdout


@pytest.fixture(scope="session")
def bench():
    return Workbench(Solver())


@pytest.fixture(scope="session")
def releases(tmp_path_factory):
    """A folder for each release, with what it wrote: bundle/, certificates/ and facts.json."""
    folder = tmp_path_factory.mktemp("released")
    for path in (ROOT / "tests" / "released").glob("*.tar.gz"):
        with tarfile.open(path) as archive:
            for member in archive:
                if member.isfile():
                    (folder / member.name).parent.mkdir(parents=True, exist_ok=True)
                    (folder / member.name).write_bytes(archive.extractfile(member).read())
    return folder


@pytest.fixture(scope="session")
def released(releases):
    """What release 0.1.0 wrote, with its reference/ certificates too. Read only."""
    return releases / "0.1.0"


BROWSER_FLAGS = """headless disable-gpu disable-quic no-first-run disable-background-networking
disable-component-update disable-sync"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    from selenium import webdriver

    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in [
        *BROWSER_FLAGS.split(),
        f"user-data-dir={tmp_path_factory.mktemp('profile')}",
        *["no-sandbox"] * as_root,
    ]:
        options.add_argument(f"--{flag}")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
        yield driver
