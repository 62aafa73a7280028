import errno
import json
import shutil
from pathlib import Path

import pytest

from certify import InputError
from certify._paper.bundle.releases import known_pages
from certify._studies.bundle import manifest, placing, recipes


def bundle(content, proof="sub/A.v"):
    made = {name: (recipes.for_file(name), content) for name in ("README.md", proof)}
    made["report.json"] = recipes.for_report(), content
    return dict.fromkeys(made, content) | {manifest.NAME: manifest.encode(made)}


def snapshot(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_a_new_bundle_replaces_the_old_and_keeps_the_users_files(tmp_path):
    placing.place(tmp_path, bundle(b"old"))
    (tmp_path / "sub" / "notes").write_bytes(b"mine")
    placing.place(tmp_path, bundle(b"new"))
    assert snapshot(tmp_path) == bundle(b"new") | {"sub/notes": b"mine"}


def test_a_file_that_the_new_bundle_lacks_goes_unless_it_was_edited(tmp_path):
    placing.place(tmp_path, bundle(b"old"))
    placing.place(tmp_path, bundle(b"new", "sub/B.v"))
    assert snapshot(tmp_path) == bundle(b"new", "sub/B.v")
    (tmp_path / "sub" / "B.v").write_bytes(b"mine")
    with pytest.raises(InputError, match=r"your edits to sub/B\.v"):
        placing.place(tmp_path, bundle(b"newer"))


@pytest.fixture(params=["this release", "0.1.0"])
def earlier(request, cli, released):
    old = request.param == "0.1.0"
    source = released / "bundle" if old else request.getfixturevalue("whole_run")[0]
    return Path(shutil.copytree(source, "out"))


def test_an_unedited_bundle_may_go_whole(earlier):
    assert set(placing.require_free(earlier, [], known_pages())) == set(snapshot(earlier))


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("README.md", "independent", "INDEPENDENT"),
        ("report.html", "</h1>", "</h1><p>my remark</p>"),
        ("report.json", '"verified"', '"verified", "mine": 1'),
        ("run.json", '"platform"', '"note": "mine",\n "platform"'),
        ("manifest.json", "\n", "\n\n"),
        ("coq/Main.v", "\n", " (* mine *)\n"),
        ("smt2/sign.smt2", "(exit)", "(get-model)"),
        ("certificates/n8-d2.json", "The polytope", "My polytope"),
    ],
)
def test_a_second_run_discards_no_edit(cli, earlier, name, old, new):
    (earlier / name).write_text((earlier / name).read_text().replace(old, new, 1))
    before = snapshot(earlier)
    ended = cli("all", "--out", earlier)
    assert (ended.code, name in ended.err, "your edits" in ended.err) == (2, True, True)
    assert snapshot(earlier) == before


def test_an_edited_value_of_the_run_or_a_drawing_is_kept_too(cli, whole_run):
    out = Path(shutil.copytree(whole_run[0], "out"))
    record = json.loads((out / "run.json").read_text()) | {"platform": "my-laptop"}
    (out / "run.json").write_text(json.dumps(record, indent=1) + "\n")
    (out / "report.html").write_text(
        (out / "report.html").read_text().replace(";base64,", ";base64,AAAA")
    )
    assert "edits to report.html, run.json;" in cli("all", "--out", out).err


def test_nothing_is_written_through_a_link(tmp_path):
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "sub").symlink_to(tmp_path)
    with pytest.raises(InputError, match="is a link or a file"):
        placing.place(tmp_path / "out", bundle(b"new"))


def test_a_users_file_is_never_overwritten(cli):
    Path("README.md").write_text("mine")
    for target, cause in ((".", "not part of an earlier bundle"), ("README.md", "not a folder")):
        ended = cli("all", "--out", target)
        assert (ended.code, cause in ended.err) == (2, True)
    assert snapshot(Path()) == {"README.md": b"mine"}


@pytest.mark.parametrize("previous", [True, False])
@pytest.mark.parametrize(
    "fault", [KeyboardInterrupt(), OSError(errno.ENOSPC, "No space left on device")], ids=repr
)
@pytest.mark.parametrize("operation", ["replace", "rename"])
@pytest.mark.parametrize("moment", range(4))
def test_a_failure_at_any_moment_leaves_what_was_there(
    tmp_path, monkeypatch, previous, fault, operation, moment
):
    folder, calls, real = tmp_path / "out", [], getattr(Path, operation)
    if previous:
        placing.place(folder, bundle(b"old"))
        moment = 2 * moment + 1 if operation == "rename" else moment

    def failing(path, target):
        calls.append(path)
        visible = {name: data for name, data in snapshot(folder).items() if name[0] != "."}
        assert manifest.NAME not in visible or visible == bundle(b"old")
        if len(calls) == moment + 1:
            raise fault
        return real(path, target)

    monkeypatch.setattr(Path, operation, failing)
    with pytest.raises((KeyboardInterrupt, InputError)):
        placing.place(folder, bundle(b"new"))
    assert snapshot(folder) == (bundle(b"old") if previous else {})
