"""Results and sentences as tables, and progress as a line."""

import sys
import time
from collections.abc import Iterable, Sequence
from html import escape

from ._core import Sentence


def _text(cell: object) -> str:
    return "" if cell is None else str(cell)


def _html_row(tag: str, cells: Iterable[object]) -> str:
    def html(cell: object) -> str:
        side = "right" if isinstance(cell, int) else "left"
        # Jupyter would set the text between two dollar signs as a formula.
        text = escape(_text(cell)).replace("$", "<span>$</span>")
        return f'<{tag} dir="auto" style="text-align:{side}">{text}</{tag}>'
    return "<tr>" + "".join(map(html, cells)) + "</tr>"


def table_html(columns: Sequence[str], rows: Iterable[Sequence[object]], caption: str) -> str:
    body = "".join(_html_row("td", row) for row in rows)
    return (f'<table class="tex2jax_ignore mathjax_ignore"><caption dir="auto">{escape(caption)}</caption>'
            f'<thead>{_html_row("th", columns)}</thead><tbody>{body}</tbody></table>')


def table_text(columns: Sequence[str], rows: Iterable[Sequence[object]], caption: str) -> str:
    def printable(cell: object) -> str:
        return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in _text(cell))
    lines = [list(map(printable, row)) for row in (columns, *rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(["  ".join(map(str.ljust, line, widths)).rstrip() for line in lines] + [f"({caption})"])


def sentence_html(sentence: Sentence) -> str:
    rows = []
    for proplet in sentence.proplets:
        features = proplet.features
        surface = " ".join(features.pop("sur", []))
        links = {name: features.pop(name) for name in list(features) if proplet.links(name)}
        spelt = [", ".join(f"{name}: {' '.join(values)}" for name, values in part.items())
                 for part in (links, features)]
        rows.append((proplet.wrn, surface, proplet.kind, proplet.core, proplet.head, *spelt))
    return table_html(("wrn", "sur", "kind", "core", "head", "links", "features"), rows, sentence.text)


class ProgressLine:
    """Shows work that has lasted two seconds, on a terminal or in a notebook."""

    def __init__(self) -> None:
        is_watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        self._due = time.monotonic() + 2 if is_watched else float("inf")
        self._is_shown = False

    def __enter__(self) -> "ProgressLine":
        return self

    def __exit__(self, *failure: object) -> None:
        if self._is_shown:
            print("\r" + " " * 30, end="\r", file=sys.stderr, flush=True)

    def __call__(self, phase: str, share: float | None) -> None:
        if time.monotonic() >= self._due:
            self._due = time.monotonic() + 0.25
            self._is_shown = True
            line = phase if share is None else f"{phase} {share:.0%}"
            print(f"\r{line:30}", end="", file=sys.stderr, flush=True)
