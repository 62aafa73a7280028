"""How much of a result is shown, and in whose words. This loads no FLINT."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, TypeVar

from .._support.checking import show_name
from .._support.text import SHORT, shortened
from .description import Section

if TYPE_CHECKING:
    from .._polyhedra.certificates.questions import Objective
    from .._polyhedra.formats.problem import Labels

T = TypeVar("T")
MAX_CHARACTERS = 4000  # a list is also cut after the entry that passes this length


class View:
    """The terminal's view. It remembers what it has left out, so each result needs its own."""

    longest, cut_to = 40, 20  # a list with more entries than the first is cut to the second
    has_flags = True  # the reader can be told which flag shows more

    def __init__(
        self,
        *,
        whole: bool = False,
        as_json: bool = False,
        just_found: bool = False,
        with_input: bool = False,
        with_answer: bool = True,
        paths: bool = False,
        incidences: bool = False,
        files: Sequence[str] = (),
        names: Sequence[str] = (),
        labels: "Labels | None" = None,
        goal: "Objective | None" = None,
    ) -> None:
        self.whole = whole  # nothing is cut
        self.as_json = as_json  # only the keys are wanted
        self.just_found = just_found  # the command has made the certificate itself
        self.with_input = with_input  # the reader has no file with the certificate's rows
        self.with_answer = with_answer  # the long lists, such as vertices and facets
        self.paths = paths  # improving paths, even for a linear objective
        self.incidences = incidences
        self.files = files  # by which to name the sets
        self.names, self.labels = names, labels  # the user's own, from a file
        self.goal = goal  # the certificate of an empty set states none
        self.has_cut = False
        self.cut_advice = "add --all to see them whole"
        self.numbered: set[int] = set()  # vertices that were named, and whose coordinates were not

    def listing(self, entries: Sequence[T], text: Callable[[T], str], indent: int) -> Iterator[str]:
        """A line for each entry. Only what is shown is put into words."""
        most = len(entries) if self.whole or len(entries) <= self.longest else self.cut_to
        shown = length = 0
        while shown < most and (self.whole or length < MAX_CHARACTERS):
            line = text(entries[shown])
            shown, length = shown + 1, length + len(line)
            yield " " * indent + line
        if shown < len(entries):
            self.has_cut = True
            yield " " * indent + f"... and {len(entries) - shown} more"

    def section(
        self, title: str, entries: Sequence[T], text: Callable[[T], str]
    ) -> Iterator[Section]:
        """The list under its title, unless it is empty."""
        if entries:
            yield Section(title, list(self.listing(entries, text, 0)))

    def in_a_row(
        self, entries: Sequence[T], text: Callable[[T], str], joint: str = ", ", first: int = 10
    ) -> str:
        if self.whole:
            return joint.join(map(text, entries))
        return shortened(entries, text, joint, first)

    def input_section(
        self, title: str, size: int, entries: Callable[[], Sequence[T]], text: Callable[[T], str]
    ) -> Iterator[Section | str]:
        """The rows or points that a certificate is about. A long input is only counted."""
        if size > SHORT and self.has_flags and not self.whole:
            yield f"{title}; --all lists them, and --input FILE compares them with yours"
        elif listed := entries():
            yield from self.section(title, listed, text)
        else:
            yield title

    def last_line(self) -> Iterator[str]:
        if self.has_cut and self.has_flags:
            yield f"lists are cut: {self.cut_advice}"


def show_label(label: str) -> str:
    """A row's label, quoted as a name would be. It may have spaces, or start with a digit."""
    as_name = "_" + label[:256].replace(" ", "_")
    return label if show_name(as_name) == as_name else show_name(label)
