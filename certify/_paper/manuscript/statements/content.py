"""The mathematics in a statement: its formulas, its terms, and which belongs to which."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ..algebra.shape import facts, shape
from ..limits import within_limits
from ..syntax.atoms import Atoms
from ..syntax.brackets import readings
from ..syntax.grammar import Node, NotUnderstood
from ..syntax.printing import plain
from ..tex.document import Item
from ..text import Text
from .vocabulary import GLUE, NOUNS, PHRASES, PLAIN_TERMS, TERMS

_TERMS = [(re.compile(pattern), term) for term, pattern in TERMS.items()]
_FORMULA = r"<(\d+)>"
_SEVERAL = r"<\d+>(?:(?: , <\d+>)* (?:, )?and <\d+>)?"
_COUNTED = "vertex|edges|facets|faces|iterations|steps"


@dataclass(frozen=True)
class Formula:
    text: str  # for a message
    facts: tuple[str, ...]
    subjects: tuple[str, ...] = ()  # what a word such as "even" is said of
    names: frozenset[str] = frozenset()
    is_name: bool = False  # it only mentions a thing
    is_relation: bool = False


@dataclass
class Content:
    facts: dict[str, str] = field(default_factory=dict)  # each with its words for a message
    names: set[str] = field(default_factory=set)
    unknown: list[str] = field(default_factory=list)  # words that are not compared
    references: list[str] = field(default_factory=list)


def formulas_of(text: Text, item: Item) -> list[Formula]:
    atoms = text.formula(item).atoms
    if item.kind == "inline":
        return [_formula(text, atoms)] if atoms else []
    logic = [Formula(a.text, (a.text,)) for a in atoms if a.kind == "LOGIC"]
    return [_formula(text, chain.atoms) for chain in text.chains(item)] + logic


def _formula(text: Text, atoms: Atoms) -> Formula:
    shown = plain(atoms)
    try:
        reading = readings(atoms)[0]
    except NotUnderstood:
        return Formula(shown, (" ".join(atom.text for atom in atoms),))
    text.note_reading(reading)
    node = reading.tree
    with within_limits(atoms[0].at):
        return Formula(
            shown,
            tuple(facts(node)),
            tuple(shape(subject) for subject in _subjects(node)),
            frozenset(part.text for part in node.walk() if part.kind == "name"),
            all(entry.kind == "name" for entry in node.entries),
            any(entry.kind == "relation" for entry in node.entries),
        )


def _subjects(node: Node) -> Iterator[Node]:
    for entry in node.entries:
        if entry.kind != "relation":
            yield entry
        elif entry.signs[0] == ":=" or entry.signs[0] == "=":
            yield from entry.parts
        else:
            yield next((part for part in entry.parts if part.kind != "number"), entry.parts[0])


def sentence(text: Text, items: Sequence[Item]) -> tuple[str, list[Formula]]:
    """The words in their one wording, with a number in place of each formula."""
    parts: list[str] = []
    formulas: list[Formula] = []
    for item in items:
        if item.kind in ("inline", "display"):
            for formula in formulas_of(text, item):
                if formula.text in ("2",) and parts[-1:] == ["degree"]:
                    parts.append("two")
                    continue
                parts.append(f"<{len(formulas)}>")
                formulas.append(formula)
            inside = (a.text for a in text.formula(item).atoms if a.kind == "TEXT")
            parts += re.findall(r"\w+", " ".join(inside).lower()) * (item.kind == "display")
        elif item.kind == "word" or item.text in (",", "undecided branch"):
            parts.append(item.text.lower().replace("undecided branch", "either"))
        elif item.kind == "reference":
            parts.append("<ref>")
        elif item.kind == "mark" and item.text in ";:":
            parts.append(";")
    said = " ".join(parts)
    for pattern, wording in PHRASES:
        said = " ".join(pattern.sub(f" {wording} ", said).split())
    return said, formulas


@lru_cache(2048)
def term(word: str) -> str | None:
    found = next((term for pattern, term in _TERMS if pattern.fullmatch(word)), None)
    return found or (word if word in PLAIN_TERMS or word.isdigit() else None)


def content(text: Text, items: Sequence[Item]) -> Content:
    said, formulas = sentence(text, items)
    result = Content(references=[item.text for item in items if item.kind == "reference"])
    for formula in formulas:
        result.names |= formula.names
        if not formula.is_name:
            result.facts |= dict.fromkeys(formula.facts, formula.text)
    said = re.sub(r"\b(theorem|lemma|section|figure|item|part) \d+( \d+)?", r"\1", said)
    for word in re.findall(r"(?<![<\w])\w+(?![>\w])", said):
        if found := term(word):
            result.facts[f"'{found}'"] = f"'{found}'"
        elif word not in GLUE and _qualifies(word, said):
            result.facts[f"'{word}'"] = f"'{word}'"
        elif word not in GLUE:
            result.unknown.append(word)
    result.facts |= dict(_bonds(said, formulas))
    return result


def _qualifies(word: str, said: str) -> bool:
    """An unknown word counts as mathematics where it stands as an adjective does."""
    before_noun = rf"\b{word}(?: (\w+))? (?:{NOUNS})\b"
    for found in re.finditer(before_noun, said):
        if not found[1] or term(found[1]):
            return True
    return bool(re.search(rf"\b(is|are|be) {word}\b(?! (by|as|to|in|from)\b)", said))


def _bonds(said: str, formulas: list[Formula]) -> Iterator[tuple[str, str]]:
    """Words that say something only together with a formula or a noun."""

    def about(word: str, listed: str) -> Iterator[tuple[str, str]]:
        for number in re.findall(_FORMULA, listed):
            formula = formulas[int(number)]
            if word in ("even", "odd") and any("mathcal" in name for name in formula.names):
                continue  # a set, with which the next clause begins
            for subject in formula.subjects or formula.facts:
                yield f"{word}: {subject}", f"'{word}' for {formula.text}"

    for found in re.finditer(rf"\b(even|odd)(?: (?:integers?|numbers?))? ({_SEVERAL})", said):
        yield from about(found[1], found[2])
    predicate = rf"({_SEVERAL})(?: (?:is|are|be|being|both|an?))* (even|odd)\b(?! <)"
    for found in re.finditer(predicate, said):
        yield from about(found[2], found[1])
    for found in re.finditer(rf"(<\d+>)(?: many| in total)? ({_COUNTED}|dimensional)\b", said):
        yield from about(f"number of {term(found[2]) or 'dimensions'}", found[1])
    for found in re.finditer(rf"(<\d+>) (?:\w+ )?(?:the|its) number of ({_COUNTED})\b", said):
        yield from about(f"number of {term(found[2])}", found[1])
    for found in re.finditer(rf"number of ({_COUNTED})(?: of <\d+>)? (?:is|equals) (<\d+>)", said):
        yield from about(f"number of {term(found[1])}", found[2])
    for found in re.finditer(r"\bof dimension (<\d+>)", said):
        yield from about("number of dimensions", found[1])
    existence = r"\b(?:some|exists?|there (?:is|are)|suitable|certain)"
    for found in re.finditer(rf"{existence}(?: (?:an?|even|integers?|numbers?))* (<\d+>)", said):
        if "subseteq" not in formulas[int(found[1][1:-1])].text:
            yield from about("for some", found[1])
    for found in re.finditer(rf"(?=\b(every|unique)((?: \w+){{0,3}}?) ({NOUNS})\b)", said):
        kept = [t for word in (found[1], *found[2].split(), found[3]) if (t := term(word))]
        bond = " ".join([found[1], *(t for t in kept if t != "unique")])
        if term(found[3]) or found[1] == "every":
            bond += f" {found[3].rstrip('s')}" * (not term(found[3]))
            yield f"'{bond}'", f"'{bond}'"
    for found in re.finditer(
        r"(?:(<\d+>) (?:, )?)?\biff(?: (?:we have|it holds that))?( <\d+>)?", said
    ):
        for listed in (found[2], found[1]):
            if listed and (formula := formulas[int(listed.strip(" <>"))]).is_relation:
                yield f"iff {formula.facts}", f"'if and only if' with {formula.text}"
                break
