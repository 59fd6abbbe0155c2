"""A corpus beyond one machine: banks that each hold some of its documents, loaded and searched with Dask.

    shards = proplet.dask.load(files, "/shared/web.shards", client=client)
    frame = shards.query("[verb: eat, arg: _ $what] count by $what limit 10").to_pandas()
"""

import asyncio
import os
import shutil
import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

try:
    import distributed
except ImportError as missing:
    raise ImportError("proplet.dask needs Dask: install python3-distributed, or proplet[dask]") from missing

from . import _core, _display, _shards
from ._bank import PathLike
from ._errors import Error, InputError, Notice
from ._result import DEFAULT_MEMORY, Parameters, Result, parameter_texts, query_settings

__all__ = ["Shards", "load", "open"]


def _running(client: distributed.Client | None) -> distributed.Client:
    try:
        client = client or distributed.get_client()
    except ValueError:
        raise InputError("no Dask client is running: start one, as with distributed.Client()") from None
    if client.status in ("closing", "closed"):
        raise InputError("the Dask client is closed: open the shards again with one that runs")
    return client


def _result(future: distributed.Future) -> Any:
    try:
        return _shards.succeeded(future.result())
    except distributed.KilledWorker as killed:
        raise Error("Dask's workers died on one shard again and again, most likely for lack of memory: "
                    "give them more, or lower `memory`. Shards that were finished are kept") from killed


class _Parts:
    """The shards' parts of one result, in order. Only a few tasks run ahead of the one who reads them."""

    def __init__(self, client: distributed.Client, tasks: Iterator[tuple[Any, ...]]) -> None:
        self._client = client
        self._tasks = tasks
        self._ahead = 2 * max(1, sum(client.nthreads().values()))
        self._running: deque[distributed.Future] = deque()

    def __call__(self) -> bytes | None:
        while len(self._running) < self._ahead and (task := next(self._tasks, None)):
            self._running.append(self._client.submit(_shards.attempt, _shards.search, *task, pure=False))
        if not self._running:
            return None
        try:
            distributed.wait(self._running[0], timeout=0.1)
        except (TimeoutError, asyncio.TimeoutError):
            return b""  # the merge asks again, unless Ctrl-C has come
        part: bytes = _result(self._running.popleft())
        return part


class Shards:
    """Made by load or open."""

    def __init__(self, folder: Path, client: distributed.Client | None) -> None:
        self.folder = folder
        self._shards = _shards.read_manifest(folder)
        self._client = client

    def __len__(self) -> int:
        return len(self._shards)

    def __repr__(self) -> str:
        return f"<proplet.dask.Shards {str(self.folder)!r}, {len(self)} shards>"

    @property
    def paths(self) -> list[Path]:
        """Each is an ordinary bank, with numbers that start from 1."""
        return [self.folder / shard["name"] for shard in self._shards]

    def stats(self) -> dict[str, int]:
        return {key: sum(shard["stats"][key] for shard in self._shards) for key in _shards.SUMMED}

    def query(self, text: str, params: Parameters | None = None, *, timeout: float | None = None,
              threads: int = 1, memory: int = DEFAULT_MEMORY, cql: bool = False) -> Result:
        """Gives the rows that one bank would. `threads` is for each task, `memory` also for the merge."""
        settings = query_settings(params, timeout, threads, memory, cql)
        _core.check_query(text, settings)
        client = _running(self._client)
        options = (parameter_texts(params), timeout, threads, memory, cql)

        def run() -> _core.Rows:
            tasks = ((self.folder, shard, text, options) for shard in self._shards)
            return _core.merge(_Parts(client, tasks), settings)
        return Result(run(), run)


def open(folder: PathLike, *, client: distributed.Client | None = None) -> Shards:
    """The shards that load has made. By default, the client is Dask's current one."""
    return Shards(Path(folder).absolute(), client)


def load(files: PathLike | Iterable[PathLike], folder: PathLike, *, client: distributed.Client | None = None,
         files_per_shard: int = 1, format: str = "", encoding: str = "", skip_bad: bool = False,
         by_line: bool = False, grammar: PathLike = "", tokenised: bool = False, text_field: str = "",
         metadata: PathLike = "", threads: int = 1, memory: int = DEFAULT_MEMORY,
         strict: bool = False, columns: Iterable[str] = ()) -> Shards:
    """Loads the files in their order, one task a shard, with the options of Bank.load.

    All workers must see the files, `folder`, and any file of `grammar` or `metadata`.
    After a failure, call it again: finished shards are kept. With further files at the end, it adds those.
    """
    listed = [files] if isinstance(files, str | os.PathLike) else list(files)
    paths = [Path(file).absolute() for file in listed]
    if not paths or files_per_shard < 1:
        raise InputError("expected at least one file, and at least one for each shard")
    root = Path(folder).absolute()
    reading = {"format": format, "encoding": encoding, "skip_bad": skip_bad, "by_line": by_line,
               **_shards.text_options(os.fspath(grammar), tokenised, strict, text_field, os.fspath(metadata))}
    if names := list(columns):
        reading["columns"] = names
    plan = _shards.plan(root, paths, files_per_shard, reading)
    runner = _running(client)
    root.mkdir(parents=True, exist_ok=True)
    options = dict(reading, threads=threads, memory=memory)
    futures = [runner.submit(_shards.attempt, _shards.build, root, name, group, options, pure=False)
               for name, group in plan]
    try:
        with _display.ProgressLine() as show:
            for done, future in enumerate(distributed.as_completed(futures), 1):
                _result(future)
                show("loading shards", done / len(futures))
        built = runner.gather(futures)
    finally:
        runner.cancel(futures)
    if not all((root / name).is_dir() for name, _ in plan):
        raise _shards.not_shared(root)
    _shards.write_manifest(root, [shard for shard, _ in built])
    for litter in _shards.litter(root):
        if litter.is_dir():
            shutil.rmtree(litter, ignore_errors=True)
        else:
            litter.unlink(missing_ok=True)
    for notice in (notice for _, notices in built for notice in notices):
        if len(built) == 1 or not _shards.is_about_unused_rows(notice):
            warnings.warn(notice, Notice, stacklevel=2)
    return Shards(root, client)
