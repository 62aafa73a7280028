import pytest
from revisions import LEVELS, SAMPLE, check_text, faults, replaced

CHANGES = {
    "h": (r"\col{x}{x^2 - x}", r"\col{x}{x^2 + x}"),
    "v_(j,l)": (r"2M(j + \ell) - \ell}", r"2M(j + \ell) + \ell}"),
    "w_(j,l)": (r"M(2j + 1) - (1 - \ell)", r"M(2j + 1) - 1"),
    "slope": (r"{v_2 - u_2}{v_1 - u_1}", r"{v_2 - u_2}{v_1 + u_1}"),
    "phi_2": (r"&:= x_1,", r"&:= 2x_1,"),
    "phi'_2": (r"&:= x_2,", r"&:= x_1,"),
    "phi_(i+2)": (r"&:= x_{i+1}", r"&:= x_{i+2}"),
    "phi'_(i+2)": (r"+ \frac{(M_i - 1)^2}", r"+ \frac{(M_i - 1)}"),
    "N": (r"N := n/d", r"N := n/(2d)"),
    "M_i": (r"M_i := (n/d)^{i/2}", r"M_i := (n/d)^{i}"),
    "s": (r"M_i - 1 - t)", r"M_i - t)"),
    "phi_i(q)": (r"= s/(M_i - 1)", r"= s/M_i"),
    "p": (r"(\corner{w} - \corner{v})}", r"\corner{w}}"),
    "n in the lower bound": ("n = 4d", "n = 8d"),
    "c": (r"\frac{3}{2M - 2}", r"\frac{5}{2M - 2}"),
    "f": (r"c x_1 - x_2 \quad", r"c x_1 + x_2 \quad"),
    "x^(t)": (r"\frac{t^2}{(M - 1)^2} -", r"\frac{t^2}{M - 1} -"),
    "V": (r"\corner{v} : j \in \{0,", r"\corner{v} : j \in \{1,"),
    "W": (r"\conv\{\corner{w} :", r"\conv\{\corner{v} :"),
    "Q_2": (r"\cV_{2,n/(2d)} \cup", r"\cV_{2,n/d} \cup"),
    "Q_(i+2)": (r"(\cV_{M_i,N}, \cW_{M_i,N})", r"(\cW_{M_i,N}, \cV_{M_i,N})"),
    "the quadratic program": (r"\mathbf{x} \in \cP,", r"\mathbf{x} \in \cP, \quad x_1 \le 1/2,"),
    "the range of l": (LEVELS, r"Here $\ell \in \{0, 1, 2\}$."),
}


def differing(result):
    return {entry.name for entry in result.definitions if entry.status != "same"}


@pytest.mark.parametrize("first", range(3))
def test_just_the_changed_definitions_are_named(first):
    text, names = SAMPLE, list(CHANGES)[first::3]
    for name in names:
        text = replaced(*CHANGES[name], text)
    result = check_text(text)
    assert differing(result) == set(names)
    assert result.verdict != "verified"


def test_displays_are_judged_by_the_manuscripts_own_definitions():
    text = replaced(*CHANGES["c"])
    assert check_text(text).verdict == "rejected"
    mended = check_text(replaced(r"\frac{3}{2} - k", r"\frac{5}{2} - k", text))
    assert mended.verdict == "undecided" and differing(mended) == {"c"}
    assert all(equation.status != "refuted" for equation in mended.equations)


def test_equivalent_definitions_are_ours():
    text = replaced(r"c := 1 - \frac{3}{2M - 2}", r"c = \frac{2M - 5}{2(M - 1)}")
    text = replaced(r"(x) := \col{x}{x^2 - x}", r"(z) \coloneqq (z, z(z - 1))^T", text)
    text = replaced(r"M_i := (n/d)^{i/2}", r"M_i = N^{i/2}", text)
    text = replaced(r"\[ s := (1 - \ell)(t", r"\[ s = (1 - \ell)((t", text)
    text = replaced(r"$N := n/d$ and", "", replaced("{Results}", "{Results} $N := n/d$", text))
    result = check_text(text)
    assert result.verdict == "verified"
    assert [finding.kind for finding in result.findings] == ["bracket"]


def test_nothing_is_refuted_by_a_definition_that_the_manuscript_lacks():
    text = replaced(r" and $c := 1 - \frac{3}{2M - 2}$", "")
    result = check_text(replaced(r"\frac{3}{2} - k", r"\frac{5}{2} - k", text))
    assert result.verdict == "undecided"
    assert faults(result) == ["the definition of c was not found"]


def test_a_circular_definition_is_not_understood():
    result = check_text(replaced(r"c := 1 - \frac{3}{2M - 2}", "c := c + 1"))
    assert result.verdict == "undecided"
    assert "circular" in faults(result)[0]


@pytest.mark.parametrize(
    "program",
    [
        r"\max_{x \in \cP} f(x) := x_1 (x_1 - c) - x_2",
        r"\text{maximize } f(x) \text{ over } x \in \cP",
    ],
)
def test_other_ways_to_write_the_program(program):
    start = SAMPLE.index(r"\max \;")
    result = check_text(replaced(SAMPLE[start : SAMPLE.index("\n", start)], program))
    assert result.verdict == "verified"
