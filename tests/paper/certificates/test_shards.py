import hashlib
import json
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import accepted_changes

import certify
from certify._paper.certificates import shards
from certify.checker.errors import Unfinished
from certify.checker.verify import verify

BUILD = ("build", "--dim", 7, "--shard-size", 30, "-o", "q.json")


def snapshot(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()
    }


@pytest.fixture(params=[(), ("--gzip",)], ids=["plain", "gzip"])
def index(cli, request):
    assert cli(*BUILD, *request.param).code == 0
    return json.loads(Path("q.json").read_text())


def refusal(cli, index):
    Path("q.json").write_text(json.dumps(index))
    ended = cli("check", "q.json", "--json")
    assert ended.code in (1, 2)
    return ended.json["message"]


def test_shards_hold_what_one_file_holds(index):
    whole, parts = certify.build(7), certify.check("q.json")
    assert (parts.facts, parts.vertices) == (whole.facts, whole.vertices)
    assert [shard["count"] for shard in index["shards"]] == [30, 30, 30, 30, 8]


@pytest.mark.parametrize("k", range(5))
@pytest.mark.parametrize("harm", ["missing", "cut", "flipped", "swapped", "repeated"])
def test_a_harmed_file_is_refused_by_name(cli, index, k, harm):
    mine, other = (Path(index["shards"][i]["file"]) for i in (k, (k + 1) % 5))
    data = mine.read_bytes()
    if harm == "missing":
        mine.unlink()
    else:
        flipped = data[:40] + bytes([data[40] ^ 1]) + data[41:]
        mine.write_bytes({"cut": data[:-9], "flipped": flipped}.get(harm, other.read_bytes()))
    if harm == "swapped":
        other.write_bytes(data)
    message = refusal(cli, index)
    assert mine.name in message or (harm == "swapped" and other.name in message)


def test_a_forged_index_is_refused(cli, index):
    a, b, c, d, e = index["shards"]

    def with_shards(*listed):
        return refusal(cli, index | {"shards": list(listed)})

    assert c["file"] in with_shards(a, c, d, e)
    assert b["file"] in with_shards(a, b, b, c, d, e)
    assert c["file"] in with_shards(a, c, b, d, e)
    assert "hold 120 vertices, not 128" in with_shards(a, b, c, d)
    assert "hold 0 vertices" in with_shards()
    assert b["file"] in with_shards(a, b, b | {"first": 60}, d, e)
    for name in ("../q.json", "/q.json", "a/../../q.json", 7):
        assert "no plain relative file name" in with_shards(a | {"file": name}, b, c, d, e)


def test_a_false_shard_with_a_true_hash_is_refused(cli):
    cli(*BUILD)
    index = json.loads(Path("q.json").read_text())
    for entry in index["shards"]:
        path, honest = Path(entry["file"]), entry["sha256"]
        data = path.read_bytes()
        block = json.loads(data)
        block["vertices"][-1][-1] = "1"
        path.write_text(json.dumps(block))
        entry["sha256"] = hashlib.sha256(path.read_bytes()).hexdigest()
        assert f"{path.name}: vertex {entry['first'] + entry['count'] - 1}" in refusal(cli, index)
        path.write_bytes(data)
        entry["sha256"] = honest


def test_a_shard_of_another_kind_is_refused(cli):
    cli(*BUILD)
    index = json.loads(Path("q.json").read_text())
    path = Path(index["shards"][0]["file"])
    path.write_bytes(path.read_bytes().replace(b'"shard"', b'"explicit"'))
    index["shards"][0]["sha256"] = hashlib.sha256(path.read_bytes()).hexdigest()
    assert f'{path.name}: its kind is not "shard"' in refusal(cli, index)


def test_a_shard_that_changes_after_the_check_is_not_read(index):
    checked = certify.check("q.json")
    Path(index["shards"][1]["file"]).write_text("{}")
    with pytest.raises(certify.Rejected, match="damaged, or another shard"):
        _ = checked.vertices


def test_nothing_is_written_over_a_shard(cli, index, tmp_path):
    shard = Path(index["shards"][2]["file"])
    Path("soft.svg").symlink_to(shard)
    Path("hard.svg").hardlink_to(shard)
    Path("index.svg").symlink_to("q.json")
    before = snapshot(tmp_path)
    for target in (shard, "soft.svg", "hard.svg", "index.svg"):
        for format in ("ine", "ext"):
            ended = cli("export", "q.json", "--format", format, "-o", target)
            assert (ended.code, "would be overwritten" in ended.err) == (2, True)
        with pytest.raises(certify.InputError, match="would be overwritten"):
            certify.check("q.json").plot_shadow(target)
    for target in (shard, "soft.svg", "shards-n32-d8"):
        ended = cli(*BUILD[:-1], target)
        assert (ended.code, "shard" in ended.err) == (2, True)
    assert snapshot(tmp_path) == before


def test_a_shard_that_changes_after_the_check_is_not_exported_or_drawn(index):
    checked = certify.check("q.json")
    first, second = (Path(entry["file"]) for entry in index["shards"][:2])
    second.write_bytes(first.read_bytes())
    for use in (
        lambda: checked.export("ext"),
        lambda: checked.plot_shadow("s.svg"),
        checked.ask_solver,
    ):
        with pytest.raises(certify.Rejected, match="damaged, or another shard"):
            use()


def test_an_index_is_not_saved_without_its_shards(index):
    with pytest.raises(certify.InputError, match="copy its index and its folder"):
        certify.check("q.json").save("copy.json")


def test_shards_that_cannot_be_written_are_refused_at_once(cli, monkeypatch):
    assert "shards of 1 vertices" in cli("build", "--dim", 21, "--shard-size", 1, "-o", "q").err
    Path("shards-n28-d7").write_text("mine")
    assert "shards-n28-d7: cannot write" in cli(*BUILD).err
    monkeypatch.setattr(shards.shutil, "disk_usage", lambda path: SimpleNamespace(free=9))
    assert "the shards need about" in cli(*BUILD).err
    assert Path("shards-n28-d7").read_text() == "mine"


def test_any_change_to_the_index_is_refused(cli):
    cli("build", "--dim", 2, "--shard-size", 2, "-o", "q.json")
    index = json.loads(Path("q.json").read_text())
    assert accepted_changes(index) == []


@pytest.mark.parametrize(
    "faulty",
    [
        lambda f, xs: [],
        lambda f, xs: map(f, xs[:-1]),
        lambda f, xs: [f(xs[0])] * len(xs),
        lambda f, xs: [None] * len(xs),
    ],
)
def test_a_lost_result_is_never_a_pass(index, faulty):
    with pytest.raises(Unfinished, match="no result for shard"):
        verify(Path("q.json").read_bytes(), ".", faulty)


def test_an_interrupted_build_resumes(cli, tmp_path, monkeypatch):
    made, real = [], shards.block

    def flaky(tower, first, count):
        made.append(first)
        if made == [0, 30, 60]:
            raise KeyboardInterrupt
        return real(tower, first, count)

    monkeypatch.setattr(shards, "block", flaky)
    assert cli(*BUILD).code == 130
    assert not Path("q.json").exists()
    min(tmp_path.glob("*/*.json")).write_text("damaged")
    ended = cli(*BUILD)
    assert (ended.code, made) == (0, [0, 30, 60, 0, 60, 90, 120])
    assert "resumed: 1 of 5" in ended.err


def test_jobs_change_neither_bytes_nor_verdict(cli, tmp_path):
    results = []
    for jobs in ("1", "2"):
        Path(jobs).mkdir()
        cli(*BUILD[:-1], f"{jobs}/q.json", "--gzip", "--jobs", jobs)
        good = cli("check", f"{jobs}/q.json", "--jobs", jobs, "--smt", "--json")
        files = snapshot(tmp_path / jobs)
        for path in sorted(tmp_path.glob(f"{jobs}/*/*.gz"))[1::2]:
            path.write_bytes(b"{}")
        bad = cli("check", f"{jobs}/q.json", "--jobs", jobs)
        results.append((files, good.code, good.out, bad.code, bad.out.partition(".json: ")[2]))
    assert results[0] == results[1]
    assert (results[0][1], results[0][3]) == (0, 1)


def test_a_shard_of_version_2_is_refused(cli):
    cli(*BUILD)
    index = json.loads(Path("q.json").read_text())
    entry = index["shards"][0]
    data = json.dumps(json.loads(Path(entry["file"]).read_text()) | {"version": 2}).encode()
    Path(entry["file"]).write_bytes(data)
    entry["sha256"] = hashlib.sha256(data).hexdigest()
    with pytest.raises(certify.InputError, match="version: 2 is not supported for this kind"):
        certify.check(json.dumps(index).encode())
