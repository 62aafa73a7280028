"""`check --input`: what of a certificate holds for the user's own files."""

from collections.abc import Iterator, Sequence
from typing import Any

from .._polyhedra.certificates.same_input import OTHER_DESCRIPTION, Match
from .._polyhedra.formats.pairing import Named
from .._support.checking import show_name
from .._support.text import number_text
from .description import Description
from .reading import describe_reading


def describe_matches(files: Sequence[Named], matches: Sequence[Match]) -> Description:
    first, *others = [
        describe_reading(*file).then(Description(_lines(match, file), (), {"input": _keys(match)}))
        for file, match in zip(files, matches, strict=True)
    ]
    further = {"further_inputs": [other.keys for other in others]} if others else {}
    return first.then(*(other._replace(keys=further) for other in others))


def _keys(match: Match) -> dict[str, Any]:
    keys: dict[str, Any] = {"same_set": True, "same_objective": match.same_objective}
    keys["variables"] = list(match.names)
    keys |= {} if match.role == "input" else {"role": match.role}
    keys |= {} if match.same_rows else {"other_description": True}
    return keys | ({} if match.optimum is None else {"optimum": str(match.optimum)})


def _lines(match: Match, file: Named) -> Iterator[str]:
    subject = "it is about" if match.role == "input" else f"the {match.role} set is"
    other = ", but with another objective than that file's" * (match.same_objective is False)
    yield f"  {subject} the set in {file.name}{other}"
    if match.optimum is not None:
        best, value = "minimum" if file.problem.minimize else "maximum", number_text(match.optimum)
        yield f"  its objective is the negative of that file's, so the file's {best} is {value}"
    if not match.same_rows:
        yield f"  {OTHER_DESCRIPTION}"
    if match.names != file.problem.names:
        yield f"  its coordinates are ({', '.join(map(show_name, match.names))})"
