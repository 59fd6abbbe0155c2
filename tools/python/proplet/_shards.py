"""A folder of shards: its manifest, and the tasks that build and search one shard."""

import hashlib
import json
import os
import re
import shutil
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from . import _core
from ._errors import CorruptError, Error, InputError, NotFoundError, VersionError
from ._files import replacing, sync_folder
from ._result import query_settings

Shard = dict[str, Any]
T = TypeVar("T")
SUMMED = ("documents", "sentences", "propositions", "proplets", "bytes")
_MANIFEST = "manifest.json"
_FORMAT = 1
_OWN_NAME = re.compile(r"(shard-\d+-[0-9a-f]{16}|manifest\.json)(\.partial-[0-9a-f]{32})?")
_WAIT_SECONDS = 10
# A task reads each page about once, and a worker runs many tasks.
_CACHE_BYTES = 256 << 20


def read_manifest(folder: Path) -> list[Shard]:
    path = folder / _MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
        if manifest["format"] > _FORMAT:
            raise VersionError(f"{path} has format {manifest['format']}, and this version reads {_FORMAT}")
        shards: list[Shard] = manifest["shards"]
        for shard in shards:
            if not _OWN_NAME.fullmatch(shard["name"]) or not {"stats", "used", "before"} <= shard.keys():
                raise ValueError("a shard is not described in full")
        return shards
    except (FileNotFoundError, NotADirectoryError):
        raise NotFoundError(f"there are no shards at {folder}: no load has finished there") from None
    except (ValueError, KeyError, TypeError) as fault:
        raise CorruptError(f"{path} is damaged: {fault!r}") from None


def write_manifest(folder: Path, shards: list[Shard]) -> None:
    before = {"prn": 0, "sent": 0}
    for shard in shards:
        shard["before"] = before
        before = {key: before[key] + shard["used"][key] for key in before}
    with replacing(folder / _MANIFEST) as file:
        file.write(json.dumps({"format": _FORMAT, "shards": shards}, indent=1).encode())


def litter(folder: Path) -> list[Path]:
    """What broken-off loads have left."""
    kept = {_MANIFEST, *(shard["name"] for shard in read_manifest(folder))}
    return [path for path in folder.iterdir() if path.name not in kept and _OWN_NAME.fullmatch(path.name)]


def _state(path: Path) -> list[tuple[str, int, int]]:
    if not path.exists():
        raise NotFoundError(f"there is no file or folder {path}")
    files = sorted(file for file in path.rglob("*") if file.is_file()) if path.is_dir() else [path]
    return [(str(file), file.stat().st_size, file.stat().st_mtime_ns) for file in files]


def text_options(grammar: str, tokenised: bool, strict: bool, text_field: str,
                 metadata: str) -> dict[str, Any]:
    """Those that are given, since the others must not change the names of older shards.

    A worker has a working folder of its own, so paths become absolute. The files' states tell of a change.
    """
    options: dict[str, Any] = {"grammar": grammar, "tokenised": tokenised, "strict": strict,
                               "text_field": text_field}
    files = {"metadata": metadata} if metadata else {}
    if grammar and grammar not in _core.built_in_grammars():
        files["grammar"] = grammar + ".lag" if Path(grammar + ".lag").is_file() else grammar
    for key, file in files.items():
        options[key] = str(Path(file).absolute())
        options[f"state of {key}"] = _state(Path(file).absolute())
    return {key: value for key, value in options.items() if value}


def is_about_unused_rows(notice: str) -> bool:
    """Of the metadata. A row that names nothing in one shard may well name a document of another."""
    return notice.endswith(("names no document or file of this load", "rows name no document or file"))


def _may_stay(name: str) -> bool:
    """File managers and network drives leave such files in any folder."""
    return bool(_OWN_NAME.fullmatch(name)) or name.startswith(".") or name in ("Thumbs.db", "desktop.ini")


def not_shared(folder: Path) -> NotFoundError:
    return NotFoundError(f"a Dask worker does not see {folder}: shards need a folder that the client and all "
                         "workers share, under one path")


def plan(folder: Path, files: list[Path], files_per_shard: int,
         options: dict[str, Any]) -> list[tuple[str, list[Path]]]:
    """Each shard's name and files. The name tells what it was made from, so a retry can trust it."""
    if folder.exists() and not (folder.is_dir() and all(map(_may_stay, os.listdir(folder)))):
        raise InputError(f"{folder} holds something other than shards")
    old = read_manifest(folder) if (folder / _MANIFEST).exists() else []
    shards: list[tuple[str, list[Path]]] = []
    start = 0
    while start < len(files):
        size = len(old[len(shards)]["files"]) if len(shards) < len(old) else files_per_shard
        group = files[start:start + size]
        digest = hashlib.sha256(json.dumps([list(map(_state, group)), options]).encode()).hexdigest()
        shards.append((f"shard-{len(shards) + 1:05}-{digest[:16]}", group))
        start += size
    if [name for name, _ in shards[:len(old)]] != [shard["name"] for shard in old]:
        raise InputError(f"{folder} holds shards of other files or options, or the files have changed: "
                         "name another folder, or remove this one")
    return shards


def attempt(task: Callable[..., T], *arguments: Any) -> T | Error:
    """Returns a failure, since Dask would log a raised one, with its arguments, for each shard."""
    try:
        return task(*arguments)
    except Error as failure:
        return failure


def succeeded(outcome: T | Error) -> T:
    if isinstance(outcome, Error):
        raise outcome
    return outcome


def build(folder: Path, name: str, files: list[Path], options: dict[str, Any]) -> tuple[Shard, list[str]]:
    """Gives the shard's entry and the load's notices. It may run twice, even at the same time."""
    if not folder.is_dir():
        raise not_shared(folder)
    notices: list[str] = []
    if not (folder / name).exists():
        partial = folder / f"{name}.partial-{uuid.uuid4().hex}"
        try:
            bank = _core.Bank(partial, _WAIT_SECONDS, _CACHE_BYTES)
            bank.load(list(files), None, options["format"], options["encoding"], options.get("grammar", ""),
                      options["skip_bad"], False, options["by_line"], options.get("tokenised", False),
                      options.get("strict", False), options.get("text_field", ""),
                      options.get("metadata", ""), options.get("columns", []), options["threads"],
                      options["memory"], lambda *progress: None, notices.append)
            del bank
            try:
                partial.rename(folder / name)
            except OSError:
                if not (folder / name).exists():
                    raise
            sync_folder(folder)
        finally:
            shutil.rmtree(partial, ignore_errors=True)
    bank = _core.Bank(folder / name, _WAIT_SECONDS, _CACHE_BYTES)
    stats = bank.stats()
    return {"name": name, "files": list(map(str, files)), "stats": {key: stats[key] for key in SUMMED},
            "used": dict(zip(("prn", "sent"), bank.numbers_used()))}, notices


def search(folder: Path, shard: Shard, text: str,
           options: tuple[dict[str, str], float | None, int, int, bool]) -> bytes:
    if not (folder / _MANIFEST).exists():
        raise not_shared(folder)
    bank = _core.Bank(folder / shard["name"], _WAIT_SECONDS, _CACHE_BYTES)
    if bank.numbers_used() != (shard["used"]["prn"], shard["used"]["sent"]):
        raise InputError(f"sentences have been added to {folder / shard['name']} since it was loaded")
    before = shard["before"]
    return bank.search_shard(text, query_settings(*options), (before["prn"], before["sent"]))
