"""Gathers the notes on typed relations, and finds the rows that each is about."""

from bisect import bisect_left, bisect_right

from ..notes import MAX_SHOWN
from ..reader import Reader


class Remarks:
    """The remarks so far. One that recurs becomes one note, with the rows of all its lines."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self.lines: dict[str, list[int]] = {}
        self.starts: list[int] = []  # the first line of each statement
        self.labels: list[str] = []  # and its label

    def add(self, remark: str, *lines: int) -> None:
        self.lines.setdefault(remark, []).extend(lines or [self.reader.line])

    def see_statement(self, label: str) -> None:
        self.starts.append(self.reader.line)
        self.labels.append(label)

    def write_notes(self) -> None:
        starts = self.starts
        for remark, lines in sorted(self.lines.items(), key=lambda item: min(item[1])):
            about: list[str] = []
            for line in sorted(set(lines))[: MAX_SHOWN + 1]:
                stop = bisect_right(starts, line)
                about += self.labels[bisect_left(starts, starts[stop - 1]) : stop] if stop else []
            self.reader.note(remark, min(lines), about)
