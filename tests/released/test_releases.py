"""A program or a file from each release keeps working. Things may be added, and none may go."""

import json
import shutil
import tarfile
from pathlib import Path

import pytest
import surface

import certify

HERE = Path(__file__).parent
RELEASES = ["0.1.0", "0.2.0", "0.3.0"]
PROMISED = {name: json.loads((HERE / f"surface-{name}.json").read_text()) for name in RELEASES}
each_release = pytest.mark.parametrize("release", RELEASES)


def samples():
    for release in RELEASES:
        with tarfile.open(HERE / f"{release}.tar.gz") as archive:
            for name in json.load(archive.extractfile(f"{release}/facts.json")):
                yield release, name


each_sample = pytest.mark.parametrize(("release", "name"), list(samples()))


def within(before, now):
    """What `now` has in the places of `before`: an object may gain keys."""
    if isinstance(before, dict) and isinstance(now, dict):
        return {key: within(before[key], now[key]) for key in before if key in now}
    return now


@each_release
def test_each_public_name_takes_the_same_arguments(release):
    today = surface.api()
    for name, before in PROMISED[release]["api"].items():
        now = today[name]
        in_order = [p for p in before if p[1] != "KEYWORD_ONLY"]
        assert [p[:2] for p in now[: len(in_order)]] == [p[:2] for p in in_order], name
        defaults = {p[0]: p[2] for p in now}
        for parameter, _, default in before:
            assert default in ("required", defaults.pop(parameter)), f"{name}: {parameter}"
        assert "required" not in defaults.values(), name


@each_release
def test_each_command_takes_the_same_flags(release):
    today = surface.flags()
    for name, before in PROMISED[release]["flags"].items():
        now = today.pop(name)
        assert now["values"] == before["values"], name
        assert now["required"] <= before["required"], name
        assert not now["choices"] or set(now["choices"]) >= set(before["choices"]), name
    commands = {name.split()[0] for name in PROMISED[release]["flags"]}
    assert not [name for name in today if today[name]["required"] and name.split()[0] in commands]


@each_release
def test_each_json_key_keeps_its_place_and_type(release, cli, tmp_path, released):
    shutil.copytree(released / "reference", tmp_path / "reference")
    today = surface.outputs(cli, tmp_path, PROMISED[release]["outputs"])
    for run, before in PROMISED[release]["outputs"].items():
        assert today[run]["exit"] == before["exit"], run
        # The list of assumptions is still there, but empty.
        lost = set(before["keys"]) - set(today[run]["keys"]) - {".facts.assumes[]: str"}
        assert lost == set(), run


@each_release
def test_the_report_keeps_its_keys_and_claims(release, whole_run, releases):
    before, now = (
        json.loads((folder / "report.json").read_text())
        for folder in (releases / release / "bundle", whole_run[0])
    )
    assert surface.keys(before) - surface.keys(now) <= {".claims[].assumes[]: str"}  # now empty
    assert {claim["id"] for claim in before["claims"]} <= {claim["id"] for claim in now["claims"]}


@each_sample
def test_a_released_certificate_gives_the_same_facts(release, name, cli, releases):
    before = json.loads((releases / release / "facts.json").read_text())[name]
    now = cli("check", releases / release / "certificates" / name, "--json").json["facts"]
    # To assume less is a stronger result, and no break.
    assert set(now.get("assumes", [])) <= set(before.pop("assumes", []))
    assert within(before, now) == before


@each_sample
def test_a_released_certificate_opens_whole(release, name, releases):
    certificate = certify.check(releases / release / "certificates" / name)
    by_points = name == "cone.json" or name.endswith("-points.json")
    if not name.startswith("contains"):  # two sets make no one file
        assert "begin" in certificate.export("ext" if by_points else "ine")
    assert json.loads(bytes(certificate))["kind"] and certificate.names
    if certificate.facts.status == "bounded" and certificate.facts.vertices < 1000:
        assert len(certificate.vertices) == certificate.facts.vertices
        assert len(certificate.facets) == certificate.facts.facets
        assert len(certificate.edges) == certificate.facts.edges


def test_the_papers_certificates_keep_their_bytes(released):
    for path in (released / "reference").glob("n*.json"):
        instance = json.loads(path.read_text())["instance"]
        built = certify.build(instance["d"], instance["n"], succinct="succinct" in path.name)
        assert bytes(built) == path.read_bytes(), path.name


@pytest.mark.parametrize("name", ["bundle", "bundle-paper"])
@pytest.mark.parametrize("release", RELEASES[1:])
def test_an_earlier_bundle_is_recognised(release, name, cli, releases):
    ended = cli("reproduce", releases / release / name, "--json")
    assert (ended.code, ended.json["release"]) == (0, release)
    assert "report.json" in ended.json["known"]
