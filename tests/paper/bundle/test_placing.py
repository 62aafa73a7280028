import errno
from pathlib import Path

import pytest

from certify import InputError
from certify._paper.bundle import manifest, placing


def bundle(content):
    made = {
        name: ({"make": "readme"}, content)
        for name in ("README.md", "sub/README.md", "other/README.md")
    }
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
