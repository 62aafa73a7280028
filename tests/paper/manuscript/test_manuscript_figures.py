import pytest
from revisions import SAMPLE, check_text, line_of, replaced

# For each of the three figures a change, and the status that it must give.
ROUNDS = [
    [
        ("(3/7, -12/49)", "(3/7, -13/49)", "refuted"),
        ("(2/3, -2/9) ", "", "refuted"),
        ("0.1667)", "0.1668)", "refuted"),
    ],
    [
        ("$M = 2$ and", "$M = 4$ and", "refuted"),
        ("(1/3, -2/9)", "(0.3, -2/9)", "undecided"),
        ("x/2 + 0.2222", "x/2 + 0.2322", "refuted"),
    ],
    [
        ("{x^2 - x};", "{x^2 + x};", "refuted"),
        ("coordinates {(0, 0) (1/3", "table {(0, 0) (1/3", "undecided"),
        ("0.3333:0.6667", "0.3333:0.7", "undecided"),
    ],
    [
        ("-0.1224)", "-0.122449)", "certified"),
        ("(1/3, -2/9)", "(sqrt(2), -2/9)", "undecided"),
        ("and $M = 4$", "and $M = 8$", "refuted"),
    ],
]


@pytest.mark.parametrize("changes", ROUNDS)
def test_changed_plots(changes):
    text = SAMPLE
    for old, new, _ in changes:
        text = replaced(old, new, text)
    result = check_text(text)
    assert [figure.status for figure in result.figures] == [status for *_, status in changes]
    assert result.verdict == "rejected"
    if changes is ROUNDS[0]:
        assert [finding.line for finding in result.findings] == [
            line_of(part, SAMPLE) for part in ("(3/7,", "(2/3, -2/9)", "0.1667")
        ]


def test_a_loose_caption_is_pointed_out_and_a_lost_figure_is_undecided():
    text = replaced("$n = 8$, $d = 2$ and $i = 2$", "$n = 4$, $d = 1$ and $i = 2$")
    result = check_text(text.replace(r"\addplot3", r"\draw"))
    assert result.figures[1].reason.endswith("though its caption has i > d")
    assert [(f.kind, f.status, f.claim) for f in result.findings] == [
        ("missing", "undecided", "figure-4"),
    ]
