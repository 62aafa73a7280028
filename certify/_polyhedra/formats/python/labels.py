"""The labels of tables, Series, dicts and named tuples: they say which entry is which."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ...._support.errors import InputError, quote, warn
from ..names import as_name, default_names, names_text
from ..numbers import looks_numeric

_FORMER_INDEX = re.compile(r"Unnamed: 0|index|level_0")
_COUNTER = re.compile(r"|#|id|no\.?|nr\.?|number|row", re.IGNORECASE)


class Names(tuple[str, ...]):
    """The variables' names, with the labels of their columns, which may be no names: 2023, 2024."""

    labels: Sequence[str] = ()


def is_frame(value: object) -> bool:
    return hasattr(value, "itertuples")


def labels_of(value: Any, axis: int = -1) -> list[str]:
    """The labels of the columns, or with axis 0 those of the rows. There may be none."""
    if hasattr(value, "iloc"):
        return [str(label).strip() for label in value.axes[axis]]
    if axis and isinstance(value, list | tuple) and value and labels_of(value[0], 0):
        return labels_of(value[0], 0)  # rows that have labels
    keys = list(value if isinstance(value, Mapping) else getattr(value, "_fields", ()))
    return keys if all(isinstance(key, str) for key in keys) else []  # {3: 1} may be a sparse row


def names_for(tables: Sequence[Any], skip: int = 0) -> Names:
    """The names in the first table that has labels, without its first `skip` columns."""
    table = next((table for table in tables if not _are_places(labels_of(table))), None)
    labels = labels_of(table)[skip:]
    words = [as_name(label) for label in labels if not label.isdigit()]
    are_names = hasattr(table, "iloc") and len({*words} - {""}) == len(labels)
    names = Names(words if are_names else default_names(len(labels)))
    names.labels = labels
    return names


def aligned(value: Any, wanted: Sequence[str], where: str, axis: int = -1) -> Any:
    """The value with its entries in the wanted order. Other labels than those are refused.

    A value goes by position if it has no labels, or with a warning if nothing else has any.
    """
    if not (own := labels_of(value, 0 if isinstance(value, list | tuple) else axis)):
        return value
    labels, places = list(getattr(wanted, "labels", ()) or wanted), _places(len(own))
    is_unnamed = _are_places(labels) or tuple(labels) == default_names(len(labels))
    spellings = [(own, labels), ([*map(as_name, own)], list(wanted))]
    spellings += [(own, places), (own, [*default_names(len(own))])] if is_unnamed and wanted else []
    for mine, theirs in spellings:
        if len({*mine}) == len(mine) == len(theirs) and {*mine} == {*theirs}:
            position = {label: k for k, label in enumerate(mine)}
            return _taken(value, [position[label] for label in theirs], axis)
    if own != places and own != labels:
        both = f"{where}: has the labels {names_text(own)}"
        if not is_unnamed or (labels and isinstance(value, Mapping)):
            raise InputError(
                f"{both}, where {names_text(labels)} were expected; give them the same labels, "
                "or pass a plain array to go by position"
            )
        if wanted or not all(map(str.isdigit, own)):
            warn(f"{both}, and the rest has none; they are paired in this order")
    return list(value.values()) if isinstance(value, Mapping) else value


def _taken(value: Any, order: list[int], axis: int) -> Any:
    if hasattr(value, "iloc"):
        return value.take(order, axis=axis % value.ndim)
    entries = list(value.values() if isinstance(value, Mapping) else value)
    return [entries[k] for k in order]


def _places(count: int) -> list[str]:
    return [*map(str, range(count))]


def _are_places(labels: list[str]) -> bool:
    return labels == _places(len(labels))


def require_only_numbers(frame: Any, where: str) -> None:
    """Refuses a column that labels or counts the rows, as it is no variable."""
    for k, (heading, column) in enumerate(frame.items()):
        if len(column) and isinstance(heading, str):
            has_text = isinstance(first := column.iloc[0], str) and not looks_numeric(first.strip())
            if (has_text and first.strip()[:1].isalpha()) or (k == 0 and _counts(heading, column)):
                raise InputError(
                    f"{where}: the column {quote(heading)} labels the rows, and is no variable; "
                    f"take it out by .set_index({quote(heading)}), or rename it if it is one"
                )


def _counts(heading: str, column: Any) -> bool:
    if _FORMER_INDEX.fullmatch(heading):
        return bool(column.is_unique)
    counters = (list(range(start, start + len(column))) for start in (0, 1))
    return bool(_COUNTER.fullmatch(heading.strip())) and column.tolist() in counters


def by_kind(frame: Any) -> tuple[Any, Any, Any] | None:
    """The vertices, rays and lines of a table whose last column is `kind`, as our CSV files are."""
    if not (is_frame(frame) and len(frame) and list(frame.columns[-1:]) == ["kind"]):
        return None
    kinds, numbers = frame.iloc[:, -1], frame.iloc[:, :-1]
    if not kinds.isin(["vertex", "ray", "line"]).all():
        return None
    return numbers[kinds == "vertex"], numbers[kinds == "ray"], numbers[kinds == "line"]
