"""The rows of a query."""

import decimal
import math
import warnings
from collections.abc import Callable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from . import _core, _display
from ._errors import InputError, Notice

if TYPE_CHECKING:
    import pandas

Row = tuple[Any, ...]
Parameters = Mapping[str, str | int | float]
DEFAULT_MEMORY = 1 << 30
_FIRST_BATCH = 256
_LARGEST_BATCH = 16384
_ROWS_SHOWN = 20


def _parameter_text(name: str, value: object) -> str:
    if isinstance(value, float) and math.isfinite(value):
        return format(decimal.Decimal(str(value)), "f")
    if not isinstance(value, str) and not hasattr(value, "__index__"):
        raise TypeError(f"the parameter {name} must be a str or a finite number, not {type(value).__name__}")
    return str(value).lower() if isinstance(value, bool) else str(value)


def parameter_texts(params: Parameters | None) -> dict[str, str]:
    return {name: _parameter_text(name, value) for name, value in (params or {}).items()}


def query_settings(params: Parameters | None, timeout: float | None, threads: int,
                   memory: int, cql: bool = False) -> _core.QuerySettings:
    if timeout is not None and not 0 < timeout < 1e9:
        raise InputError(f"timeout must be a positive number of seconds, not {timeout}")
    if threads < 0 or memory <= 0:
        raise InputError("threads must not be negative, and memory must be positive")
    return _core.QuerySettings(parameter_texts(params), timeout or 0, threads, memory, cql)


def _array(kind: str, numbers: Any, is_empty: bytearray, texts: list[str]) -> Any:
    import numpy
    import pandas
    if kind == "text":
        return numpy.array(texts, dtype=object).take(numbers)
    mask = numpy.frombuffer(is_empty, dtype=bool)
    if kind == "boolean":
        return pandas.arrays.BooleanArray(numbers != 0, mask) if mask.any() else numbers != 0
    if numbers.dtype == numpy.float64:
        return numpy.where(mask, numpy.nan, numbers)
    return pandas.arrays.IntegerArray(numbers, mask) if mask.any() else numbers


class Result:
    """Rows as tuples, computed as they are read. A number is an int or a float, or None if it is empty.

    A long result keeps other processes from writing until it is read, shown, closed or dropped. To read it
    a second time runs the query again.
    """

    def __init__(self, rows: _core.Rows, run_again: Callable[[], _core.Rows]) -> None:
        self.columns: list[str] = [name for name, _ in rows.columns]
        self.summary: str = rows.summary
        """What a write did, such as "deleted 2 sentences"."""
        self._kinds = [kind for _, kind in rows.columns]
        self._run_again = run_again
        # Reading ahead lets a short result end at once, and hold nothing.
        self._head = rows.fetch(_FIRST_BATCH)
        self._is_short = len(self._head) < _FIRST_BATCH
        self._rest = None if self._is_short else rows
        self._iterator: Iterator[Row] | None = None
        for warning in rows.warnings:
            warnings.warn(warning, Notice, stacklevel=3)

    def _take_rows(self) -> tuple[list[Row], _core.Rows | None]:
        """The rows that have been read ahead, and the source of the others."""
        rest, self._rest = self._rest, None
        return (self._head, rest) if self._is_short or rest else ([], self._run_again())

    def _read(self) -> Iterator[Row]:
        head, rest = self._take_rows()
        yield from head
        size = _FIRST_BATCH
        while rest and (batch := rest.fetch(size)):
            yield from batch
            size = min(size * 2, _LARGEST_BATCH)

    def __iter__(self) -> Iterator[Row]:
        """Goes on after any rows that next() has given."""
        begun, self._iterator = self._iterator, None
        return begun or self._read()

    def __next__(self) -> Row:
        self._iterator = iter(self)
        return next(self._iterator)

    def __bool__(self) -> bool:
        """Whether there is a row."""
        return bool(self._head)

    def to_pandas(self) -> "pandas.DataFrame":
        """All rows, which come over as whole columns."""
        import numpy
        import pandas
        head, rest = self._take_rows()
        arrays = []
        empty: tuple[bytearray, str, bytearray, list[str]] = (bytearray(), "int64", bytearray(), [])
        columns = rest.fetch_columns() if rest else [empty] * len(self._kinds)
        for index, (kind, (data, dtype, is_empty, texts)) in enumerate(zip(self._kinds, columns)):
            cells = [row[index] for row in head]
            if kind == "text":
                numbers = list(range(len(texts), len(texts) + len(cells)))
                texts = texts + cells
            else:
                numbers = [cell or 0 for cell in cells]
                is_empty = bytearray(cell is None for cell in cells) + is_empty
            first = numpy.array(numbers, "float64" if any(isinstance(n, float) for n in numbers) else "int64")
            joined = numpy.concatenate([first, numpy.frombuffer(data, dtype)])
            arrays.append(_array(kind, joined, is_empty, texts))
        frame = pandas.DataFrame(dict(enumerate(arrays)))
        frame.columns = self.columns
        return frame

    def close(self) -> None:
        """Lets go of the bank."""
        self._rest = self._iterator = None

    def __enter__(self) -> "Result":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def _show(self, table: Callable[[list[str], list[Row], str], str]) -> str:
        # A notebook keeps what it has shown, which would hold the bank for ever.
        self._rest = None
        count = len(self._head)
        caption = f"{count} row{'' if count == 1 else 's'}"
        if count > _ROWS_SHOWN:
            caption = f"the first {_ROWS_SHOWN} of {'' if self._is_short else 'at least '}{caption}"
        return table(self.columns, self._head[:_ROWS_SHOWN], caption)

    def __repr__(self) -> str:
        return self._show(_display.table_text) if self.columns else self.summary

    def _repr_html_(self) -> str | None:
        return self._show(_display.table_html) if self.columns else None
