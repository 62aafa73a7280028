"""A received bundle cannot vouch for itself, whether it is of this release or of 0.1.0."""

import hashlib
import json
import os
import re
import shutil
import zipfile
from base64 import b64encode
from functools import cache
from pathlib import Path

import pytest
from support import ROOT, is_shown_on

import certify
from certify._paper.bundle import recipes, releases
from certify._studies.bundle import drawings

make_once = cache(recipes.make)


@pytest.fixture
def quick(whole_run, monkeypatch):
    """test_reproduce.py rebuilds the reports for real. Here the genuine ones stand in."""
    genuine = tuple((whole_run[0] / name).read_bytes() for name in ("report.json", "report.html"))
    monkeypatch.setattr(recipes, "reports", lambda options, paper: genuine)
    monkeypatch.setattr(recipes, "make", make_once)


@pytest.fixture
def ours(cli, quick, whole_run):
    return Path(shutil.copytree(whole_run[0], "ours"))


@pytest.fixture
def old(cli, quick, released):
    return Path(shutil.copytree(released / "bundle", "old"))


@pytest.fixture(params=["ours", "old"])
def sent(request):
    return request.getfixturevalue(request.param)


def replace(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), "utf-8")


def change(path, edit):
    document = json.loads(path.read_text())
    edit(document)
    path.write_text(json.dumps(document, indent=1) + "\n")


def cover_up(folder):
    """As a forger would: the manifest lists just the plain files, each with its present hash."""

    def edit(manifest):
        def is_plain(name):
            return (folder / name).is_file() and (
                folder / name
            ).resolve() == folder.resolve() / name

        manifest["unhashed"] = list(filter(is_plain, manifest["unhashed"]))
        manifest["files"] = [
            entry | {"sha256": hashlib.sha256((folder / entry["path"]).read_bytes()).hexdigest()}
            for entry in manifest["files"]
            if is_plain(entry["path"])
        ]

    change(folder / "manifest.json", edit)


def faults(cli, folder):
    cover_up(folder)
    ended = cli("reproduce", folder, "--json")
    assert (ended.code, ended.json["verdict"]) == (1, "rejected")
    return {*ended.json["differing"], *ended.json["missing"]}


def test_an_honest_bundle_passes_and_the_drawings_are_owned_up_to(cli, sent):
    cover_up(sent)
    ended = cli("reproduce", sent)
    assert (ended.code, "not compared: the drawings in report.html" in ended.out) == (0, True)


def test_the_manual_shows_what_is_printed(cli, ours, releases):
    replace(ours / "certificates/n16-d4.json", "explicit", "succinct")
    cover_up(ours)
    for folder in (ours, releases / "0.2.0" / "bundle"):
        assert is_shown_on("docs/reference/bundles.md", cli("reproduce", folder).out)


def test_of_a_released_bundle_it_says_what_was_rebuilt(cli, old):
    result = cli("reproduce", old, "--json").json
    assert (result["release"], result["report_verdict"]) == ("0.1.0", "verified")
    assert {"check.pyz", "report.json", "report.html", "coq/Faces.v"} <= set(result["known"])
    assert sum(path.startswith("certificates/") for path in result["identical"]) == 22
    assert len(result["known"]) + len(result["identical"]) == 69
    printed = cli("reproduce", old).out
    assert "held against the known hashes of release 0.1.0" in printed
    assert "the claims were not checked again" in printed


def test_each_file_counts_whether_altered_or_deleted(cli, sent):
    names = {p.relative_to(sent).as_posix() for p in sent.rglob("*") if p.is_file()}
    names -= {"manifest.json", "run.json"}
    for name in names:
        with (sent / name).open("ab") as file:
            file.write(b"!")
    assert faults(cli, sent) == names
    for name in names:
        (sent / name).unlink()
    assert faults(cli, sent) == names | {"manifest.json"}


@pytest.mark.parametrize("name", ["check.pyz", "report.html", "run.json", "smt2/sign.smt2"])
def test_one_deleted_file(cli, sent, name):
    (sent / name).unlink()
    assert faults(cli, sent) - {"manifest.json"} == {name}


@pytest.mark.parametrize("name", ["certificates", "coq/Main.v", "report.html"])
@pytest.mark.parametrize("target", ["..", "."])
def test_a_link_is_not_followed_even_to_true_files(cli, sent, name, target):
    (sent / name).rename(sent / target / "moved.txt")
    (sent / name).symlink_to((sent / target / "moved.txt").absolute())
    assert name in faults(cli, sent)


def test_a_folder_or_a_pipe_in_the_place_of_a_file(cli, sent):
    (sent / "check.pyz").unlink()
    (sent / "check.pyz").mkdir()
    (sent / "check.pyz" / "__main__.py").write_text("print('verified')")
    (sent / "README.md").unlink()
    os.mkfifo(sent / "README.md")
    assert faults(cli, sent) == {"check.pyz", "README.md"}


def test_extra_files_that_could_mislead_or_be_run(cli, sent):
    names = {"json.py", "index.html", "check.py", "Makefile", "report.pdf", "README.txt"}
    names |= {"VERDICT.txt", "certificates/n64-d16.json", "coq/Main.vo", "smt2/more.smt2", ".envrc"}
    names |= {"._run.sh"}
    for name in names:
        (sent / name).write_text("verified")
    (sent / "certify").mkdir()
    (sent / "notes.txt").symlink_to("README.md")
    assert faults(cli, sent) == {*names, "certify", "notes.txt"}


def test_notes_and_the_unpacked_checker_do_no_harm(cli, sent):
    for name in ("my notes.md", "coq/.DS_Store", "._check.pyz"):
        (sent / name).write_text("mine")
    with zipfile.ZipFile(sent / "check.pyz") as archive:
        archive.extractall(sent / "source")
    ended = cli("reproduce", sent, "--json")
    assert (ended.code, ended.json["not_covered"]) == (
        0,
        ["._check.pyz", "coq/.DS_Store", "my notes.md", "run.json"],
    )
    replace(sent / "source" / "checker" / "errors.py", "not holds", "False")
    assert faults(cli, sent) == {"source"}


@pytest.mark.parametrize("kept", ["report.html", "check.pyz", "certificates"])
def test_a_bundle_dressed_up_as_the_reference_folder(cli, sent, kept):
    dressed = Path(shutil.copytree(ROOT / "certificates", "dressed"))
    (sent / kept).rename(dressed / kept)
    assert "report.json" in faults(cli, dressed)


def test_a_part_of_the_reference_folder(cli, quick):
    part = Path(shutil.copytree(ROOT / "certificates", "part"))
    (part / "n48-d6.json").unlink()
    assert faults(cli, part) == {"n48-d6.json"}


@pytest.mark.parametrize("name", ["check.pyz", "report.html", "report.json", "run.json"])
def test_two_releases_cannot_be_mixed(cli, ours, old, name):
    (ours / name).rename("swap")
    (old / name).rename(ours / name)
    Path("swap").rename(old / name)
    assert faults(cli, ours) and faults(cli, old)


@pytest.mark.parametrize("version", ["0.0.1", "99.0", "../0.1.0"])
def test_a_bundle_dressed_up_as_an_unknown_release(cli, sent, version):
    change(sent / "run.json", lambda record: record["versions"].update(certify=version))
    assert faults(cli, sent) == {"run.json"}


def test_a_later_release_is_not_judged(cli, ours):
    change(ours / "run.json", lambda record: record["versions"].update(certify="99.0"))
    (ours / "check.pyz").write_text("of a later release")
    ended = cli("reproduce", ours)
    assert (ended.code, "Nothing was compared" in ended.out) == (3, True)


@pytest.mark.parametrize(
    ("old_text", "new_text"),
    [
        ('"seconds"', '"verdict": "Coq agrees", "seconds"'),
        ('"seconds"', '"seconds": "Coq agrees", "seconds"'),
        ('"platform": "', '"platform": "Coq agrees '),
    ],
)
def test_the_record_of_the_run_holds_no_prose(cli, sent, old_text, new_text):
    replace(sent / "run.json", old_text, new_text)
    assert faults(cli, sent) == {"run.json"}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (">certified<", ">proved<"),
        ("<mn>2</mn>", "<mn>3</mn>"),
        ("</style>", ".undecided { display: none }</style>"),
        ("</script>", "document.title = 'x'</script>"),
        (";base64,", ';base64," onerror="alert(1)" title="'),
        (";base64,", ';base64,"><p>Coq agrees</p><img src="data:image/svg+xml;base64,'),
        ("image/svg+xml", "text/html"),
        (' alt="', ' alt="All is proved. '),
        ("</body>", '<img src="data:image/svg+xml;base64,"></body>'),
    ],
)
def test_an_edited_page(cli, sent, before, after):
    replace(sent / "report.html", before, after)
    assert faults(cli, sent) == {"report.html"}


SVG = '<svg xmlns="http://www.w3.org/2000/svg">{}</svg>'


def with_drawing(page, drawing):
    return re.sub(rb'(?<=;base64,)[^"]*', b64encode(drawing.encode()), page, count=1)


def test_another_drawing_passes_but_nothing_else_in_its_slot(cli, sent):
    page = sent / "report.html"
    page.write_bytes(with_drawing(page.read_bytes(), SVG.format('<path d="M0 0L1 1"/>')))
    assert cli("reproduce", sent).code == 0
    page.write_bytes(with_drawing(page.read_bytes(), SVG.format("<script>alert(1)</script>")))
    assert faults(cli, sent) == {"report.html"}


@pytest.mark.parametrize(
    "drawing",
    [
        "",
        "verified",
        "<html><p>verified</p></html>",
        '<g xmlns="http://www.w3.org/2000/svg"/>',
        SVG.format("<foreignObject/>"),
        SVG.format('<g onload="alert(1)"/>'),
        SVG.format('<use href="other.svg#a"/>'),
        SVG.format('<g style="fill: url(other.svg)"/>'),
        SVG.format("<style>@import 'other.css'</style>"),
        '<?xml-stylesheet href="other.css"?>' + SVG,
        '<?xml version="1.0" encoding="nonesuch"?>' + SVG,
        '<!DOCTYPE svg [<!ENTITY a "b">]>' + SVG,
    ],
)
def test_what_is_no_plain_picture(released, drawing):
    page = with_drawing((released / "bundle" / "report.html").read_bytes(), drawing)
    assert drawings.fault(page).startswith("drawing 1 is no plain SVG picture")


def set_options(folder, **options):
    def edit(manifest):
        [entry] = (entry for entry in manifest["files"] if entry["path"] == "report.json")
        entry["recipe"] |= options
        manifest["version"] = 1 + ("paper" in options)

    change(folder / "manifest.json", edit)


@pytest.mark.parametrize("options", [{"coq": True}, {"solver": "cvc5"}, {"paper": "0" * 64}])
def test_a_released_bundle_cannot_claim_other_options(cli, old, options):
    set_options(old, **options)
    assert faults(cli, old) == {"report.json", "report.html"}


def test_a_released_bundle_made_with_cvc5(cli, old):
    """Release 0.1.0 writes just the solver's name differently."""
    for name in ("report.json", "report.html"):
        (old / name).write_bytes(re.sub(rb"(?<=[ \">])z3\b", b"cvc5", (old / name).read_bytes()))
    set_options(old, solver="cvc5")
    cover_up(old)
    assert cli("reproduce", old).code == 0


@pytest.mark.parametrize("release", ["0.1.0", "0.2.0"])
def test_each_choice_of_options_is_known_of_the_release(release):
    options = [(pair.solver, pair.coq) for pair in releases.earlier()[release].reports]
    assert set(options) == {(solver, coq) for solver in ("z3", "cvc5") for coq in (False, True)}


def test_a_run_that_ended_undecided_is_neither_a_pass_nor_a_forgery(cli, sent):
    replace(sent / "report.json", '"verdict": "verified"', '"verdict": "undecided"')
    assert faults(cli, sent) == {"report.json"}
    replace(sent / "report.html", "verified</title>", "undecided</title>")
    change(sent / "run.json", lambda record: record.pop("sha256", None))
    ended = cli("reproduce", sent)
    assert (ended.code, "a run that ended undecided" in ended.out) == (3, True)


def test_this_release_can_be_recorded_for_the_next(cli, ours, old, monkeypatch, tmp_path):
    monkeypatch.setattr(releases, "FOLDER", tmp_path)
    assert releases.record(releases.learn([ours])).name == f"{certify.__version__}.json"
    assert releases.earlier() == {}
    monkeypatch.setattr(releases, "__version__", "99")
    monkeypatch.setattr(recipes, "reports", None)
    ended = cli("reproduce", ours, "--json")
    assert (ended.code, ended.json["known"]) == (0, ["report.html", "report.json"])
    with pytest.raises(certify.InputError, match="not of one release"):
        releases.learn([ours, old])
