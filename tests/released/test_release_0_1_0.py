"""A program or a file from release 0.1.0 keeps working. Things may be added, and none may go."""

import json
import shutil
from pathlib import Path

import pytest
import surface

import certify

PROMISED = json.loads((Path(__file__).parent / "surface-0.1.0.json").read_text())
SAMPLES = [
    "cone",
    "degenerate",
    "empty",
    "explicit",
    "flat",
    "nonconvex",
    "objective-shadow",
    "points",
    "sharded",
]
SAMPLES += ["succinct", "unbounded"]


def test_each_public_name_takes_the_same_arguments():
    today = surface.api()
    for name, before in PROMISED["api"].items():
        now = today[name]
        in_order = [p for p in before if p[1] != "KEYWORD_ONLY"]
        assert [p[:2] for p in now[: len(in_order)]] == [p[:2] for p in in_order], name
        defaults = {p[0]: p[2] for p in now}
        for parameter, _, default in before:
            assert default in ("required", defaults.pop(parameter)), f"{name}: {parameter}"
        assert "required" not in defaults.values(), name


def test_each_command_takes_the_same_flags():
    today = surface.flags()
    for name, before in PROMISED["flags"].items():
        now = today.pop(name)
        assert now["values"] == before["values"], name
        assert now["required"] <= before["required"], name
        assert not now["choices"] or set(now["choices"]) >= set(before["choices"]), name
    commands = {name.split()[0] for name in PROMISED["flags"]}
    assert not [name for name in today if today[name]["required"] and name.split()[0] in commands]


def test_each_json_key_keeps_its_place_and_type(cli, tmp_path, released):
    shutil.copytree(released / "reference", tmp_path / "reference")
    today = surface.outputs(cli, tmp_path)
    for run, before in PROMISED["outputs"].items():
        assert today[run]["exit"] == before["exit"], run
        # The list of assumptions is still there, but empty.
        lost = set(before["keys"]) - set(today[run]["keys"]) - {".facts.assumes[]: str"}
        assert lost == set(), run


def test_the_report_keeps_its_keys_and_claims(whole_run, released):
    before, now = (
        json.loads((folder / "report.json").read_text())
        for folder in (released / "bundle", whole_run[0])
    )
    assert surface.keys(before) - surface.keys(now) <= {".claims[].assumes[]: str"}  # now empty
    assert {claim["id"] for claim in before["claims"]} <= {claim["id"] for claim in now["claims"]}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_released_certificate_gives_the_same_facts(name, cli, released):
    before = json.loads((released / "facts.json").read_text())[f"{name}.json"]
    now = cli("check", released / "certificates" / f"{name}.json", "--json").json["facts"]
    # To assume less is a stronger result, and no break.
    assert set(now.get("assumes", [])) <= set(before.pop("assumes", []))
    assert {key: now[key] for key in before} == before


@pytest.mark.parametrize("name", SAMPLES)
def test_a_released_certificate_opens_whole(name, released):
    certificate = certify.check(released / "certificates" / f"{name}.json")
    assert "begin" in certificate.export("ine" if name != "cone" else "ext")
    if certificate.facts.status == "bounded" and certificate.facts.vertices < 1000:
        assert len(certificate.vertices) == certificate.facts.vertices
        assert len(certificate.facets) == certificate.facts.facets
        assert len(certificate.edges) == certificate.facts.edges


def test_the_papers_certificates_keep_their_bytes(released):
    for path in (released / "reference").glob("n*.json"):
        instance = json.loads(path.read_text())["instance"]
        built = certify.build(instance["d"], instance["n"], succinct="succinct" in path.name)
        assert bytes(built) == path.read_bytes(), path.name
