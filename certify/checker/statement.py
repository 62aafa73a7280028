"""What a checked certificate is about. A fact means nothing without this, so both are shown."""

from typing import Any

from .budget import hold, hold_letters, spend
from .established import Established
from .linear import coordinates
from .names import show_name
from .reading import Object, digit_limit

SETS = ("input", "outer", "inner")
SENSES = ("maximize", "minimize")


@digit_limit()
def statement(established: Established) -> Object:
    """The variables in their order, the size of the input, and each function that was given.

    The paper's certificates have none of their own: the instance, a fact, fixes them all.
    """
    document, facts, answer = established.document, established.facts, established.answer
    if document is None:
        return {}
    hold(4 * document["variables"])
    names = document.get("names") or [f"x{j + 1}" for j in range(document["variables"])]
    spend(10 * sum(map(len, names)))
    shown = {f"x{j + 1}": show_name(name) for j, name in enumerate(names)}

    stated: Object = {"variables": names}
    for key in SETS:
        if key in document:
            stated[key] = {part: len(entries) for part, entries in document[key].items()}
    for sense in SENSES:
        if sense in document.get("objective", ()):
            function = formula(document["objective"][sense], shown)
            stated["objective"] = {"sense": sense, "function": function}
    if answer and "start" in facts:
        stated["start"] = coordinates(answer.vertices[facts["start"]])
    if answer and "distance" in document:
        stated["distance"] = [coordinates(answer.vertices[v]) for v in document["distance"]]
    if document["kind"] == "run":
        stated["start"] = document["start"]
    if "auxiliary" in document:
        stated["auxiliary"] = formula(document["auxiliary"], shown)
    if "shadow" in document:
        stated["projection"] = [formula(form, shown) for form in document["shadow"]["projection"]]
    if "onto" in document:
        stated["onto"] = [formula(form, shown) for form in document["onto"]]
    if isinstance(established.details, Established):
        stated["image"] = statement(established.details)
    return stated


def formula(terms: dict[str, Any], shown: dict[str, str]) -> str:
    """A polynomial of the certificate as text, such as "2*p*q - 1/2*p + 3"."""
    words = []
    for monomial, coefficient in terms.items():
        size = coefficient.removeprefix("-")
        factors = [shown[x] for x in monomial.split("*") if x != "1"]
        term = "*".join(factors if size == "1" and factors else [size, *factors])
        hold_letters(16 * len(term))
        words += ["+" if size == coefficient else "-", term]
    if not words:
        return "0"
    return ("-" if words[0] == "-" else "") + " ".join(words[1:])
