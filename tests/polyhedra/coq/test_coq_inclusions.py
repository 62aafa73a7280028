"""Coq proves containment, redundancy and projections, and refuses forged data."""

from pathlib import Path

import pytest
from coq_cases import changed, require_verdicts
from support import AS_IF_MANY, AS_IF_SPARSE, lower_thresholds, translate

from certify._support.checking import examine

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.each_coq]


def hull(*generators):
    width = len(generators[0].split())
    lines = "\n".join(generators)
    return f"V-representation\nbegin\n{len(generators)} {width} rational\n{lines}\nend\n"


FILES = {
    "triangle": "x1 >= 0\nx2 >= 0\n2 x1 + 3 x2 <= 1\n",
    "square": "0 <= x1 <= 1/2\n-1 <= x2 <= 1/3\n",
    "segment": "x1 = 2 x2\n0 <= x2 <= 1/7\n",
    "line": "x1 = 2 x2\n",
    "nothing": "x1 + x2 >= 1\nx1 + x2 <= 1/2\nx2 >= 0\n",
    "spare": "x1 >= 0\nx1 + x2 <= 5\nx2 >= 0\nx1 + x2/2 <= 1\nx3 = x1\n2 x3 = 2 x1\n",
    "chain": "x1 <= x2\nx2 <= x3/2\n0 <= x1\n0 <= x2\n0 <= x3 <= 1\nx2 <= 1\nx4 = x1\nx1 = x4\n",
    "prism": "x >= 0\ny >= 0\nz >= 0\nx + y/2 + z <= 3/2\n",
    "corners": hull("1 0 0", "1 1/2 0", "1 0 1/3", "1 1/8 1/8"),
    "wedge": hull("1 -1/2 -1", "1 0 0", "0 1 0", "0 1 1", "0 0 1/2"),
    "strip": hull("1 0 1", "1 0 -1/2", "0 2 1", "0 -2 -1"),
}
COMMANDS = {
    "rows in rows": "contains square triangle",
    "an equation in rows": "contains line segment",
    "points in rows": "contains square corners",
    "points in points": "contains wedge corners",
    "rows in points": "contains wedge triangle",
    "a line in points": "contains strip line",
    "nothing in rows": "contains square nothing",
    "spare rows": "minimal spare",
    "spare rows of nothing": "minimal nothing",
    "spare points and rays": "minimal wedge",
    "a shadow": "project prism --onto x/2+y+1/3 z-x",
    "a flat shadow with a line": "project line --onto x1 x2+1/2",
    "a shadow of points and rays": "project wedge --onto x1/3+x2 x2-1",
    "a shadow of nothing": "project nothing --onto x1",
}
AS_IF_LARGE = {
    "steps": ("minimal chain", AS_IF_SPARSE),
    "listed rows": ("minimal spare", AS_IF_MANY),
    "listed points": ("minimal wedge", AS_IF_MANY),
    "points in lists": ("contains square corners", AS_IF_MANY),
}
# A true case, and the places in its certificate that change.
FORGED = {
    "an outer row that cuts": ("rows in rows", {"outer.rows.0.lower": "1/100"}),
    "the last outer row cuts": ("rows in rows", {"outer.rows.1.upper": "1/4"}),
    "half an equation": ("an equation in rows", {"inner.rows.0.upper": None}),
    "a point outside the rows": ("points in rows", {"inner.points.3.0": "1"}),
    "a point outside the hull": ("points in points", {"inner.points.3.0": "-1"}),
    "rows beyond the set between": ("rows in points", {"inner.rows.0.lower": "-1"}),
    "the set between is outside": ("rows in points", {"outer.points.0.0": "1/2"}),
    "a set that has a point": ("nothing in rows", {"inner.rows.1.upper": "1"}),
    "a needed row is dropped": ("spare rows", {"input.rows.1.upper": "1"}),
    "a spare row is kept": (
        "spare rows of nothing",
        {"witness.kept": [0, 1, 2], "witness.points": [["0", "0"], ["1", "0"], ["2", "-1"]]},
    ),
    "a point that violates nothing": ("spare rows", {"witness.points.0": ["0", "0", "0"]}),
    "a needed point is dropped": ("spare points and rays", {"input.points.1.0": "-1"}),
    "a point that is not cut off": ("spare points and rays", {"witness.points.0": ["1", "0", "0"]}),
    "a cut of another ray": ("spare points and rays", {"witness.points.2": ["9", "-1", "-1"]}),
    "a step that stays inside": ("steps", {"witness.steps.0": {}}),
    "a larger image": ("a shadow", {"input.rows.3.upper": "2"}),
    "a smaller image": ("a shadow", {"input.rows.3.upper": "1"}),
    "a preimage of another point": ("a shadow", {"witness.preimages.0": ["1/9", "0", "0"]}),
    "another map": ("a shadow of points and rays", {"onto.1.1": "-2"}),
}


def test_true_claims_are_proved_and_forged_ones_are_not(cli):
    for name, text in FILES.items():
        Path(name).write_text(text)
    found = {}
    cases = {name: (command, {}) for name, command in COMMANDS.items()} | AS_IF_LARGE
    for name, (command, thresholds) in cases.items():
        with pytest.MonkeyPatch.context() as patch:
            lower_thresholds(patch, thresholds)
            ended = cli(*command.split(), "-o", "cert.json")
        assert ended.code == 0, (name, ended)
        found[name] = examine(Path("cert.json").read_bytes())
        assert found[name].document["version"] == (4 if thresholds else 3)
    true = {name: translate(checked.document, checked) for name, checked in found.items()}
    false = {
        name: translate(changed(found[case].document, changes), found[case])
        for name, (case, changes) in FORGED.items()
    }
    require_verdicts(true, false)
