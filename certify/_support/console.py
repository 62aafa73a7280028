"""The one way to print with rich: its own colours reach the terminal, and no other escape code."""

import sys
from dataclasses import dataclass

from rich.console import Console, ConsoleOptions, ConsoleRenderable, RenderHook, RenderResult

from .streams import visible, with_styles


@dataclass
class _Visible:
    renderable: ConsoleRenderable

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        for segment in console.render(self.renderable, options):
            yield segment if segment.control else segment._replace(text=visible(segment.text))


class _Escaping(RenderHook):
    def process_renderables(self, renderables: list[ConsoleRenderable]) -> list[ConsoleRenderable]:
        return [_Visible(renderable) for renderable in renderables]


def console(stderr: bool = False) -> Console:
    file = with_styles(sys.stderr if stderr else sys.stdout)
    made = Console(file=file, highlight=False, markup=False, emoji=False)
    made.push_render_hook(_Escaping())
    return made
