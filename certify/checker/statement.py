"""What a checked certificate is about. A fact means nothing without this, so both are shown."""

from collections import Counter
from typing import Any

from . import charge
from .digits import any_digits
from .established import Established
from .linear import coordinates
from .names import show_name
from .reading import Object

SETS = ("input", "outer", "inner")
BINDING = {"+": 1, "-": 1, "*": 2, "^": 3}
SENSES = ("maximize", "minimize")


@any_digits()
def statement(established: Established) -> Object:
    """The variables in their order, the size of the input, and each function that was given.

    The paper's certificates have none of their own: the instance, a fact, fixes them all.
    """
    document, facts, answer = established.document, established.facts, established.answer
    if document is None:
        return {}
    charge.showing_names(document["variables"], document.get("names", ()))
    names = document.get("names") or [f"x{j + 1}" for j in range(document["variables"])]
    shown = {f"x{j + 1}": show_name(name) for j, name in enumerate(names)}

    stated: Object = {"variables": names}
    for key in SETS:
        if key in document:
            stated[key] = {part: len(entries) for part, entries in document[key].items()}
    for sense in SENSES:
        if sense in document.get("objective", ()):
            written = document["objective"][sense]
            function = (nested_formula if type(written) is list else formula)(written, shown)
            stated["objective"] = {"sense": sense, "function": function}
    if "convexified" in document:
        stated["objective"]["convexified"] = document["convexified"]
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
    if "where" in document:
        stated["where"] = f"{formula(document['where'], shown)} >= 0"
    if "through" in document:
        stated["through"] = document["through"]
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
        charge.showing_text(term)
        words += ["+" if size == coefficient else "-", term]
    if not words:
        return "0"
    return ("-" if words[0] == "-" else "") + " ".join(words[1:])


def nested_formula(parts: list[Any], shown: dict[str, str]) -> str:
    """A polynomial in parts as text, such as "#1^3 - y*#1, where #1 = x - 1/2".

    A part that is used twice is written once. No variable's name is shown like "#1".
    """
    operations = [part for part in parts if type(part) is list]
    uses = Counter(k for sign, a, b in operations for k in ([a] if sign == "^" else [a, b]))
    reused = [k for k, part in enumerate(parts) if uses[k] > 1 and type(part) is list]
    labels = {k: f"#{number}" for number, k in enumerate(reused, 1)}

    def operand(k: int, binding: int) -> list[str | int]:
        """Part k, in brackets unless it binds at least so strongly."""
        if k in labels:
            return [labels[k]]
        if type(parts[k]) is list:
            own = BINDING[parts[k][0]]
        else:
            own = 1 if parts[k].startswith("-") else 2 if "/" in parts[k] else 4
        return [k] if own >= binding else ["(", k, ")"]

    def pieces(part: Any) -> list[str | int]:
        """Texts, and the places of the parts that are still to be written."""
        match part:
            case ["^", a, exponent]:
                return [*operand(a, 4), f"^{exponent}"]
            case ["*", a, b]:
                return [*operand(a, 2), "*", *operand(b, 2)]
            case ["-", a, b] if parts[a] == "0":
                return ["-", *operand(b, 2)]
            case [sign, a, b]:
                return [*operand(a, 1), f" {sign} ", *operand(b, 2)]
        return [shown.get(part, part)]

    def text(k: int) -> str:
        words, waiting = [], pieces(parts[k])[::-1]
        while waiting:
            if isinstance(piece := waiting.pop(), int):
                waiting += pieces(parts[piece])[::-1]
            else:
                charge.showing_text(piece)
                words.append(piece)
        return "".join(words)

    definitions = "; ".join(f"{label} = {text(k)}" for k, label in labels.items())
    return text(len(parts) - 1) + (f", where {definitions}" if definitions else "")
