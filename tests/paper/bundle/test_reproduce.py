import json
import shutil
import subprocess
from pathlib import Path

import pytest
from support import ROOT, edited, spawn

from certify._paper.bundle.reference import generated
from certify._support.solvers import Solver


@pytest.fixture
def folder(cli):
    return Path(shutil.copytree(ROOT / "certificates", "copy"))


def test_the_committed_files_are_not_stale():
    """`make generated` writes them anew."""
    present = [*(ROOT / "certificates").iterdir(), *(ROOT / "proofs" / "smt2").iterdir()]
    assert {path.relative_to(ROOT).as_posix(): path.read_bytes() for path in present} == generated()
    assert sum(path.stat().st_size for path in present) < 2_000_000


def test_a_bundle_is_the_same_under_another_seed_and_locale(whole_run):
    env = {
        "PYTHONHASHSEED": "7",
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONCOERCECLOCALE": "0",
        "TZ": "Asia/Tokyo",
    }
    result = json.loads(spawn("reproduce", whole_run[0], "--json", env=env).stdout)
    assert (result["verdict"], result["not_covered"]) == ("verified", ["run.json"])
    assert (result["known"], list(result["partly_covered"])) == ([], ["report.html"])
    assert {"check.pyz", "report.json", "report.html", "smt2/sign.smt2", "coq/Statement.v"} <= set(
        result["identical"]
    )


@pytest.mark.needs("git")
def test_a_windows_checkout_keeps_the_bytes(cli, folder):
    folder.rename("certificates")
    shutil.copy(ROOT / ".gitattributes", ".")
    for words in (["init", "-q"], ["add", "."], ["checkout-index", "-a", "--prefix=windows/"]):
        subprocess.run(
            ["git", "-c", "core.autocrlf=true", "-c", "core.eol=crlf", *words], check=True
        )
    assert cli("reproduce", "windows/certificates").code == 0


def test_each_file_that_differs_or_is_missing_is_named(cli, folder):
    (folder / "n8-d2.json").unlink()
    (folder / "n4-d1.json").write_bytes((folder / "n4-d1.json").read_bytes() + b" ")
    (folder / "n16-d4.json").write_bytes(
        (folder / "n16-d4.json").read_bytes().replace(b"\n", b"\r\n")
    )
    (folder / "notes.txt").write_text("mine")
    manifest = json.loads((folder / "manifest.json").read_text())
    (folder / "manifest.json").write_text(json.dumps(edited(manifest, ("files", 0, "sha256"), "0")))
    ended = cli("reproduce", folder, "--json")
    assert (ended.code, ended.json["missing"], ended.json["not_covered"]) == (
        1,
        ["n8-d2.json"],
        ["notes.txt"],
    )
    assert set(ended.json["differing"]) == {
        "n4-d1.json",
        "n16-d4.json",
        manifest["files"][0]["path"],
    }
    assert "n16-d4.json: its line ends were converted" in cli("reproduce", folder).out


def report(**options):
    recipe = {"make": "report", "solver": "z3", "coq": False} | options
    return {"path": "report.json", "sha256": "0", "recipe": recipe}


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("files", 0, "path"), "../outside", "not a plain path"),
        (("files", 0, "path"), "/outside", "not a plain path"),
        (("files", 0, "path"), "C:\\outside", "not a plain path"),
        (("files", 0, "path"), "n8-d2.json", "listed twice"),
        (("unhashed",), ["../outside"], "not a plain path"),
        (("files", 0, "recipe"), "touch ran", "just these keys"),
        (("files", 0, "recipe"), {"make": "shell", "command": "touch ran"}, "recipe must be"),
        (("files", 0, "recipe", "command"), "touch ran", "recipe must be"),
        (("files", 0, "recipe"), {"make": "coq", "name": "../../LICENSE"}, "recipe must be"),
        (("files", 0, "recipe"), {"make": "explicit", "n": 120, "d": 30}, "recipe must be"),
        (("files", 0, "path"), "setup.py", "no recipe makes"),
        (("files", 0), report(solver="touch ran"), "no solver that we know"),
        (("files", 0), report(coq=1), "recipe must be"),
        (("files", 0), report(paper="../paper.tex"), "no SHA-256"),
        (("files", 0), report(paper="0" * 64), "must be of version 2"),
        (("unhashed",), ["check.pyz"], "may be unhashed"),
        (("version",), 10**30, "too long"),
        (("files",), [0] * 10_001, "more than 10000"),
        (("version",), 4, "version 1, 2 or 3"),
        (("version",), 3, "version 1"),
        (("version",), 2, "version 1"),
    ],
)
def test_a_manifest_is_data(cli, folder, path, value, message):
    manifest = json.loads((folder / "manifest.json").read_text())
    (folder / "manifest.json").write_text(json.dumps(edited(manifest, path, value)))
    ended = cli("reproduce", folder)
    assert (ended.code, message in ended.err, Path("ran").exists()) == (2, True, False)


def test_a_link_out_of_the_folder_is_refused(cli, folder):
    (folder / "n8-d2.json").rename("outside")
    (folder / "n8-d2.json").symlink_to(Path("outside").absolute())
    ended = cli("reproduce", folder)
    assert (ended.code, "n8-d2.json: it is a link" in ended.out) == (1, True)


def test_a_file_cannot_escape_by_leaving_the_manifest(cli, folder):
    manifest = json.loads((folder / "manifest.json").read_text())
    dropped = manifest["files"].pop()["path"]
    (folder / "manifest.json").write_text(json.dumps(manifest))
    ended = cli("reproduce", folder, "--json")
    assert (ended.code, list(ended.json["differing"])) == (1, [dropped])


def test_a_manifest_cannot_order_work(cli, folder):
    manifest = json.loads((folder / "manifest.json").read_text())
    recipe = {"make": "explicit", "n": 120, "d": 30}
    manifest["files"].append({"path": "n120-d30.json", "sha256": "0", "recipe": recipe})
    (folder / "manifest.json").write_text(json.dumps(manifest))
    (folder / "n120-d30.json").write_text("{}")
    ended = cli("reproduce", folder, "--json")
    assert (ended.code, set(ended.json["differing"])) == (1, {"manifest.json", "n120-d30.json"})


def test_the_reference_folder_is_not_called_a_bundle(cli, released):
    ended = cli("reproduce", released / "reference")
    assert (ended.code, "it is not a bundle" in ended.out) == (0, True)


def test_no_manifest(cli, folder):
    Path("linked").mkdir()
    Path("linked/manifest.json").symlink_to(folder.absolute() / "manifest.json")
    assert "it is a link" in cli("reproduce", "linked").err
    assert "no complete bundle" in cli("reproduce", ".").err


@pytest.mark.parametrize(
    ("text", "message"),
    [('{"files": [], "files": []}', "stands twice"), (" " * 2**22 + "{}", "limit of 4 MiB")],
    ids=["repeated key", "too large"],
)
def test_a_malformed_manifest(cli, text, message):
    Path("manifest.json").write_text(text)
    ended = cli("reproduce", ".")
    assert (ended.code, message in ended.err) == (2, True)


def test_a_report_that_cannot_be_rebuilt_is_no_pass(cli, whole_run, monkeypatch):
    monkeypatch.setattr(
        Solver, "run", lambda self, script: "unknown\n" * script.count("(check-sat)")
    )
    ended = cli("reproduce", whole_run[0], "--json")
    assert (ended.code, list(ended.json["undecided"])) == (3, ["report.json", "report.html"])


def test_a_file_that_cannot_be_read_is_no_pass(cli, folder, monkeypatch):
    def guarded(path, *args, real=Path.open, **options):
        if path.name == "n8-d2.json":
            raise PermissionError(13, "Permission denied")
        return real(path, *args, **options)

    monkeypatch.setattr(Path, "open", guarded)
    ended = cli("reproduce", folder)
    assert (ended.code, "n8-d2.json: Permission denied" in ended.err) == (2, True)
