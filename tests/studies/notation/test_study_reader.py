"""A study means what the page on the notation says, or is refused with its place and cause."""

import random
import re

import pytest
from flint import fmpq
from support import ROOT

from certify import CertifyError, InputError, Undecided
from certify._studies.notation.evaluation import Evaluator
from certify._studies.notation.instance import Instance
from certify._studies.notation.latex import Notation, claim_latex
from certify._studies.notation.listed import listed_instances
from certify._studies.notation.reader import parse_study, read_study
from certify._studies.notation.trial import try_claim
from certify._studies.report.typesetting import formula

EXAMPLES = sorted((ROOT / "examples" / "studies").glob("*.study"))
CUBE = (ROOT / "examples" / "studies" / "klee-minty.study").read_text()
HEAD = "parameter integer d where d >= 1\ninstances d = 3\nvariables x[1..d]\n"


def built(text):
    study = parse_study(text, "s")
    instance = Instance(study, listed_instances(study)[-1])
    return instance.problem().description, instance.objective, instance.start, instance.image


def holds(claim, lets=""):
    study = parse_study(f"{lets}\nclaim c: {claim}")
    return try_claim(study.claims[0], Instance(study, {}), None).holds


@pytest.mark.parametrize(
    "claim",
    [
        "-2^2 = -4",
        "2^3^2 = 512",
        "2^-1 = 0.5",
        "0^0 = 1",
        "12/2/3 = 2 and 12/2*3 = 18 and 1 - 2 - 3 = -4",
        "sum(i for i in 1..0) = 0 and product(i for i in 1..0) = 1",
        "sum(i*j for i in 1..3, j in 1..i where i != j) = 11",
        "sum(i for i in 5..1) = 0",
        "for i in 1..2, j in i + 1..2: i < j",
        "for i in 1..4, j in i + 2..4: i < j",
        "sum(size(S) for S in subsets(1..3)) = 12",
        "sum(i for S in subsets(1..3), i in S) = 24",
        "floor(-1/2) = -1 and ceil(-1/2) = 0 and mod(-1, 3) = 2 and abs(-3) = 3",
        "binomial(3, 5) = 0 = binomial(3, -1) and binomial(5, 2) = 10 and factorial(0) = 1",
        "min(3, 1, 2) = 1 and max(i*(4 - i) for i in 0..4) = 4",
        "not 1 = 2 and 1 = 1",
        "1 = 1 or 1 = 2 and 1 = 2",
        "1 = 2 implies 1 = 2 implies 1 = 2",
        "not (1 = 2 implies 1 = 1 iff 1 = 2)",
        "not 1 < 2 < 2",
        "2 in {1, 1 + 1} and not 3 in {1, 2}",
        "for i in {1, 4, 9}: i ≥ 1",
        "for integer k where 0 <= k < 4: k^2 <= 9",
        "a[3000] = 3000 and down[-40] = 40 and even[6] = 3 and even[7] = 0",
        "slope(2, 5) = 60 and bend(2) = 12 and twice(3) = 6",
    ],
)
def test_what_a_formula_means(claim):
    lets = """
let a[0] = 0
let a[n] = a[n-1] + 1 for n >= 1
let down[0] = 0
let down[n] = down[n+1] + 1 for n < 0
let even[2*k] = k for k in 0..9
let even[2*k + 1] = 0 for k in 0..9
let slope(p, q) = diff(q*p^3, p)
let bend(p) = diff(diff(p^3, p), p)
let twice(p) = diff(p*diff(p*p, p)/2, p)
"""
    assert holds(claim, lets)
    if not claim.startswith("for"):
        assert not holds(f"not ({claim})", lets)


def test_a_loop_behind_its_row_and_an_indented_second_set():
    plain = "for i in 1..d:\n  x[i] >= 0\nset box in u[1..2]\nu[1] <= 1\nu[2] <= 1"
    other = "x[i] >= 0 for i in 1..d\nset box in u[1..2]:\n  u[1] <= 1\n  u[2] <= 1"
    assert parse_study(HEAD + other).sets == parse_study(HEAD + plain).sets


@pytest.mark.parametrize(
    "row",
    [
        "x[1]\n  - x[2] <= 1 - x[3] <= 2 + d",
        "x[1] - x[2] <= 1 -\n  x[3] <= 2 + d",
        "x[1] - x[2] <= (1\n  - x[3]) <= 2 + d",
        "x[1] - x[2] <= 1 - x[3]\n  <= 2\n  + d",
    ],
)
def test_a_row_over_several_lines_with_one_reading(row):
    assert built(HEAD + row)[0] == built(HEAD + "x[1] - x[2] <= 1 - x[3] <= 2 + d")[0]


def test_rows_keep_their_order_and_their_scale():
    rows = built(HEAD + "for i in 1..2:\n  0 <= 2*x[i] <= 4\n  x[i] >= x[3]\n3 >= x[3]")[0].rows
    assert [[int(a.p) for a in row] for row in rows] == [
        [0, 2, 0, 0],
        [4, -2, 0, 0],
        [0, 1, 0, -1],
        [0, 0, 2, 0],
        [4, 0, -2, 0],
        [0, 0, 1, -1],
        [3, 0, 0, -1],
    ]


@pytest.mark.parametrize(
    ("saved", "encoding"),
    [
        (CUBE.replace("\n", "\r\n"), "utf-8-sig"),
        (CUBE.replace("\n", "\r"), "utf-16"),
        (CUBE.replace("    ", "\t").replace("\n", " \n\n"), "utf-8"),
        (CUBE.replace("    ", "\N{NO-BREAK SPACE}" * 2).replace("<=", "≤"), "utf-8"),
        (re.sub(r"(?m)^[a-z]+", lambda word: word[0].capitalize(), CUBE), "utf-8"),
        (CUBE.replace("maximize", "maximise").replace(" <= 1 -", " <=\n      1 -"), "utf-8"),
        (CUBE.replace("1..d:\n   ", "1..d:").replace("2^d", "2**d"), "utf-8"),
    ],
    ids=range(7),
)
def test_a_study_as_people_save_it(saved, encoding, tmp_path):
    (path := tmp_path / "s.study").write_bytes(saved.encode(encoding))
    study, clean = read_study(path), parse_study(CUBE)
    assert (study.title, study.sets, study.objective) == (clean.title, clean.sets, clean.objective)
    assert [c.formula for c in study.claims] == [c.formula for c in clean.claims]


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("x[1] <= dd", "line 4, column 9: 'dd' is not declared; the nearest is 'd'"),
        ("claim c: vertics = 1", "line 4, column 10: .* the nearest is 'vertices'"),
        ("maximze x[1]", "line 4, column 1: .* the nearest is 'maximize'"),
        ("2x[1] <= 1", r"line 4, column 2: .* a product needs '\*'"),
        ("d(x[1] + 1) <= 1", r"d is declared as d; a product needs '\*'"),
        ("x[1] <= (1", r"line 4, column 11: .*'\)' is missing"),
        ("x[1] <= 1;", "line 4, column 10: the notation has no use for ';'"),
        ("x[1] <= d!", r"write factorial\(n\)"),
        ("x[d mod 2] <= 1", r"write mod\(a, b\)"),
        ("claim c: simple", r"2\*edges"),
        ("x[1] + x[2] <= 1\n     - x[2] <= 0", "line 5, column 8: this line is indented"),
        ("for i in 1..d:\n  x[i] <= 1  # up\n\n   +x[i] - 1 >= 0", "line 7, .* move its sign"),
        ("x[1] <= 1\n  -x[i] <=\n   0 for i in 1..d", "line 5, .* this line is indented"),
        ("-x[1] <= 0\n x[1] <= 1", "line 5, column 2: this line is indented"),
        ("  -x[1] <= 0", "line 4, column 3: this line is indented"),
        ("for i in d..1:\n  x[i] <= 1", "line 4, column 10: d..1 is empty, .* runs upward"),
        ("x[j] <= x[i] for i in 1..d, j in i..1", "i..1 is empty"),
        ("let a[d] = 1\nlet a[i] = 2*a[i+1] for i in d - 1..0", "d - 1..0 is empty"),
        ("claim c: vertices = 8\n  facets = 6", "line 5, column 3: join .* with 'and'"),
        ("x[1] <= S for S in subsets(1..d)", "S is a subset"),
        ("x[1] <= vertices", "vertices is a fact about a set"),
        ("start 0", "in round brackets"),
        ("x[1] <= sum(1, 2)", r"write it as sum\(TERM"),
        ("x[1] <= min(i for i in 1..0)", "has no terms"),
        ("x[1] <= abs(i for i in 1..2)", "a loop cannot stand here"),
        ("x[1] <= sum(i for i in 1..d where i > 1, j in 1..d)", "'where' comes last in a loop"),
        ("x[i] <= 1 for i in 1..d, i in 1..2", "each letter once"),
        ("claim c: facet(x[1] = 0)", "facet takes one inequality"),
        ("claim c: cube and for real t: t = t", "this can only begin a claim"),
        ("claim c: set <= set", "two sets are compared as in"),
        ("claim c: for real t, t: t = t", "the name t is taken"),
        ("let a[i] = 1 for i in {1, 2}", "run over ranges"),
        ("let 2 = 1", "a name is needed here"),
        ("let a = 1 for i in 1..d", "'for' goes with the entries of a sequence"),
        ("let f(p, p) = p", "each of them once"),
        ("let a[1] = 1\nlet a[1, 2] = 1", "line 4 gives a another number of indices"),
        ("instances d = 1, d = 2", "set each parameter once"),
        ("instances d in subsets(1..2)", "a parameter is a number"),
        ("ray (1, 0, 0)", "needs at least one"),
        ("".join(f"{' ' * k}for i{k} in 1..1:\n" for k in range(21)), "past the limit of 20"),
        ("x[1] < 1", "a row has <=, >= or ="),
        ("x[1, 2] <= 1", r"x is declared as x\[...\]"),
        ("x[4] <= 1", r"line 4, column 1: x\[4\] has no value here.*\(at d = 3\)"),
        ("x[1/2] <= 1", "needs an integer, and not 1/2"),
        ("x[1]*x[2] <= 1", "is not linear"),
        ("x[1]^3 <= 1", "is not linear"),
        ("1/x[1] <= 1", "which holds a variable"),
        ("2^x[1] <= 1", "must be a plain integer"),
        ("floor(x[1]) <= 1", "needs a plain number"),
        ("x[1] <= 2^(1/2)", "needs an integer"),
        ("x[1] <= 1/(d - 3)", "it divides by d - 3, which is zero"),
        ("x[1] <= factorial(-1)", "at least 0"),
        ("let x[1] = 0", r"x\[1\] is a variable already"),
        ("let a[1] = 0\nlet a[i] = 1 for i in 1..d", r"lines 4 and 5 both define a\[1\]"),
        ("let a[i] = a[d + 1 - i] for i in 1..d\nx[1] <= a[1]", "in a circle"),
        ("let a[i] = a[mod(i + 1, 50)] for i in 0..49\nx[1] <= a[1]", "in a circle"),
        ("let a[i*i] = 1 for i in 1..d", "one index must be i"),
        ("let f(t) = f(t - 1)", "only a sequence may be"),
        ("let d = 2", "d is declared on line 1 already"),
        ("let vertices = 8", "a word of the notation"),
        ("parameter eps", "say whether eps is 'integer' or 'real'"),
        ("parameter real c", "line 2, .* must set c too"),
        ("instances d = 0", "line 4, .*d = 0 does not satisfy d >= 1"),
        ("instances d = 3/2", "that d is an integer"),
        ("for i in 1..d:\nx[1] >= 0", "the indented lines below it"),
        ("for i in 1..d:\n  let a = 1", "'let' has its own 'for'"),
        ("x[1] >= 0\npoint (1, 2, 3)", "by rows or by points"),
        ("start (1, 2)", "has 2 coordinates, but its set has 3"),
        ("maximize x[1]\nminimize x[1]", "a second"),
        ("claim c: x[1] >= 0", "begin with 'at each vertex:'"),
        ("claim c: optimum = 1", "needs a line 'maximize'"),
        ("claim c: vertices(image) = 1", "has no line 'image'"),
        ("maximize x[1]\nclaim c: pivots(blend) = 1", "is none of the rules"),
        ("claim c: cube\nclaim c: cube", "there is a claim c already"),
        ("claim c: cube\ninvariant x[i] >= 0", "must be indented"),
        ("claim c: for real t: t = t\n  by induction on t", "on one integer"),
        ("claim c: diff(d^2, d) = 1", "diff needs an argument"),
        ("claim c: d", "a formula is needed"),
        ("x[1] <= " + "9" * 1001, "limit of 1000 digits"),
        ("x[1] <= " + "(" * 5000 + "1" + ")" * 5000, "nested past the limit"),
        ("#" * 100_001, "limit of 100000 characters"),
        ("instances d in 1..2000", "limit of 1000 instances"),
    ],
    ids=lambda text: text[:30],
)
def test_a_fault_is_named_with_its_place(lines, message):
    with pytest.raises(InputError, match=f"^s: .*{message}"):
        built(HEAD + lines)


@pytest.mark.parametrize(
    "lines",
    [
        "for S in subsets(1..60):\n  x[1] <= size(S)",
        "for i in 1..10^12:\n  x[1] <= i",
        "variables y[1..1000, 1..1000]",
        "x[1] <= 2^60000*2^60000",
        "x[1] <= 9^9^9",
        "x[1] <= factorial(10^9)",
        "x[1] <= binomial(10^9, 10^8)",
        "let a[0] = 2\nlet a[n] = a[n-1]^2 for n >= 1\nx[1] <= a[99]",
        "let a[n] = a[n+1] for n >= 1\nx[1] <= a[1]",
        "x[1] <= sum(1 for i in 1..10^5, j in 1..10^5)",
        "maximize x[1]^(10^9)",
    ],
)
def test_an_instance_past_a_limit_is_undecided(lines, monkeypatch):
    monkeypatch.setattr("certify._studies.notation.evaluation.MAX_STEPS", 20_000)
    with pytest.raises(Undecided, match=r"^s: line \d+, column \d+: .*limit"):
        built(HEAD + lines)


def test_other_instances_replace_those_of_the_file():
    def listed(*settings):
        found = listed_instances(parse_study(CUBE), settings)
        return [tuple(map(str, values.values())) for values in found]

    assert listed("d=7..8") == [("7", "1/3"), ("8", "1/3"), ("7", "49/100"), ("8", "49/100")]
    assert listed("eps=0.25", "d=2") == [("2", "1/4")]
    for wrong, cause in [("d=0..2", "d >= 1"), ("e=1", "'eps'"), ("d", "NAME=VALUE")]:
        with pytest.raises(InputError, match=cause):
            listed(wrong)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_claim_and_row_is_typeset(path):
    study = read_study(path)
    rows = [row for own in study.sets.values() for row in own.statements]
    for latex in [*map(claim_latex, study.claims), *map(Notation({}, True).latex, rows)]:
        assert formula(latex).startswith("<math")


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("(1 = 1 or 1 = 2) and 0 < 1 <= 2", r"(1 = 1\text{ or }1 = 2)\text{ and }0 < 1 \le 2"),
        ("0 < 1 and 1 < 2", r"0 < 1\text{ and }1 < 2"),
        ("(-2)^2 = 1 - (2 - 3)", "(-2)^{2} = 1 - (2 - 3)"),
        ("sum(i + 1 for i in 1..2)*2 = 10", r"(\sum_{i = 1}^{2} (i + 1)) \cdot 2 = 10"),
    ],
)
def test_typesetting_keeps_the_meaning(text, latex):
    assert claim_latex(parse_study(f"claim c: {text}").claims[0]) == latex


def test_a_damaged_study_gives_an_instance_or_one_of_our_errors(monkeypatch):
    monkeypatch.setattr("certify._studies.notation.evaluation.MAX_STEPS", 5000)
    draw, texts, ends = random.Random(27), [path.read_text() for path in EXAMPLES], set()
    words = [re.findall(r"\w+|\.\.|<=|\s+|.", text) for text in texts]
    pool = [word for own in words for word in own] + list("\0\t\"'\\$é{}")
    for _ in range(500):
        own = list(draw.choice(words))
        for _ in range(draw.randint(1, 2)):
            k = draw.randrange(len(own))
            own[k : k + draw.randint(0, 2)] = draw.choices(
                draw.choice([pool, own]), k=draw.randint(0, 2)
            )
        try:
            study = parse_study("".join(own))
            for values in listed_instances(study)[:1]:
                instance = Instance(study, values)
                assert all(instance.problem(name).format for name in study.sets)
                for claim in study.claims:
                    assert claim_latex(claim)
                    with instance.errors():
                        if not claim.is_about_the_set:
                            scope = {letter.name: fmpq(2) for letter in claim.letters}
                            Evaluator(study, values).holds(claim.formula, scope)
            ends.add("read")
        except CertifyError as error:
            assert re.search(r"line \d+, column \d+: |no variables", str(error)), "".join(own)
            ends.add("refused")
    assert ends == {"read", "refused"}


@pytest.mark.parametrize(
    ("text", "settings", "message"),
    [
        ("let a = 1", [], "it has no variables and no claim"),
        ("1 <= 2", [], "the study has no line 'variables'"),
        ("claim c: 1 = 1", [], "no line 'variables', and so no set"),
        ("parameter integer m, n\nvariables x", ["m=1"], "so --set each of m, n"),
        (HEAD, ["d=3..2"], "these values give no instance"),
    ],
)
def test_a_study_that_lacks_a_part_gives_no_set(text, settings, message):
    with pytest.raises(InputError, match=message):
        study = parse_study(text)
        Instance(study, listed_instances(study, settings)[0]).problem()


def test_definitions_that_are_nested_too_deeply_are_undecided():
    lets = "".join(f"let f{k + 1}(p) = 1 + f{k}(p)\n" for k in range(600))
    with pytest.raises(Undecided, match="nested too deeply"):
        built(f"{HEAD}let f0(p) = p\n{lets}x[1] <= f600(0)")
