import json

import pytest
from jsonschema import Draft202012Validator
from support import PYRAMID, Q4, ROOT, SQUARE, cross, cube, document, edited, points, rows

import certify

SCHEMA = json.loads((ROOT / "certify" / "certificate.schema.json").read_text())
VALIDATOR = Draft202012Validator(SCHEMA)


def test_the_schema_is_one():
    assert Draft202012Validator.check_schema(SCHEMA) is None


def test_every_kind_that_we_write_is_valid(cli, tmp_path, whole_run, released):
    cli("build", "--dim", 4, "--shard-size", 6, "-o", "index.json")
    files = [*tmp_path.rglob("*.json"), *(whole_run[0] / "certificates").iterdir()]
    files += (released / "certificates").glob("*.json")
    documents = [json.loads(path.read_text()) for path in files if path.stat().st_size < 200_000]
    documents += map(
        document,
        [
            rows(PYRAMID, objective="x1^2 + 1", shadow=("x1", "x2")),
            rows([*SQUARE, [0, 0, -1]], objective="x1*x2"),
            rows(SQUARE, objective="(x1 - 2)^2 + x2", minimize=True, diameter=True),
            rows(SQUARE[:2], objective="x1*x2"),
            points([[0, 0], [1, 1]]),
            rows(cross(4)),
            rows([*cross(5)[1:], *cube(5)]),
            points([[0]], [[1]]),
            rows([[-1, 0]]),
            certify.project(rows(PYRAMID), ["x1", "x2"]),
            certify.solve(rows([*SQUARE, [0, -1, 0]]), objective="x1^2 - x2^2"),
            certify.solve(rows(SQUARE[:2]), objective="x1"),
            certify.solve(rows([[-1, 0]])),
            certify.minimal(rows(SQUARE)),
            certify.face(rows(SQUARE), where="x1 <= 1"),
            certify.contains(rows(SQUARE), points([[0, 0]])),
            certify.walk(rows(SQUARE, objective="x1")).certificate,
        ],
    )
    assert {doc["kind"] for doc in documents} == set(SCHEMA["properties"]["kind"]["enum"])
    for doc in documents:
        VALIDATOR.validate(doc)


@pytest.mark.parametrize(
    ("path", "value"),
    [(("extra",), 1), (("vertices", 0, 0), 0), (("vertices",), []), (("kind",), "x")],
)
def test_the_schema_can_refuse(path, value):
    assert not VALIDATOR.is_valid(edited(json.loads(Q4.read_text()), path, value))
