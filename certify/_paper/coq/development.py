"""The files of the paper's proof, and the propositions that its statement files name."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..._support.coq.library import COMMENT, Modules, code, read, statement_files

_DEFINITION = re.compile(
    r"^(?:Definition|Fixpoint|Inductive|Record) ([\w']+).*?\.(?=\s|\Z)", re.MULTILINE | re.DOTALL
)
_NAMED = re.compile(r"Definition [A-Z]\w* : Prop :=")


@dataclass(frozen=True)
class Proposition:
    """A named proposition: its `text`, and the `definitions` of its file that it rests on."""

    name: str
    file: str
    text: str
    definitions: tuple[str, ...]


def sources() -> Modules:
    """The paper's proof. It needs Coq's standard library only, so the checker is left out."""
    return read(("convexity", "algorithm", "paper"))


def propositions(modules: Modules | None = None) -> dict[str, Proposition]:
    """The propositions that are stated, by name. Only a `CoqResult` says what is proved."""
    found: dict[str, Proposition] = {}
    for module, text in statement_files(sources() if modules is None else modules).items():
        definitions = dict(_definitions(text))
        for name, definition in definitions.items():
            if not _NAMED.match(code(definition).lstrip()):
                continue
            if name in found:
                raise ValueError(f"{name} is stated in both {found[name].file} and {module}.v")
            found[name] = Proposition(name, f"{module}.v", definition, _used(name, definitions))
    return found


def _definitions(text: str) -> Iterator[tuple[str, str]]:
    """Each name and its definition, with the comment that stands directly above it."""
    comment_ending_at = {comment.end(): comment.start() for comment in COMMENT.finditer(text)}
    for found in _DEFINITION.finditer(code(text)):
        start = comment_ending_at.get(found.start() - len("\n"), found.start())
        yield found[1], text[start : found.end()]


def _used(name: str, definitions: dict[str, str]) -> tuple[str, ...]:
    words, used = {name}, []
    for other, definition in reversed(definitions.items()):
        if other in words:
            words.update(re.findall(r"[\w']+", code(definition)))
            if other != name:
                used.append(definition)
    return tuple(reversed(used))
