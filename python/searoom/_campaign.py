"""Random voyages on any executor."""

import json
import os
import tempfile
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from threading import Event
from typing import Any

from . import _core


def _trial(seed: int, number: int, stop: Event | None) -> tuple[dict[str, Any], dict[Path, bytes]]:
    """The row of one voyage, and the files of a failure. A worker need share no folder with its client."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        row = json.loads(_core.run_trial(seed, number, folder, stop))
        return row, {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def campaign(
    seed: int,
    count: int,
    out: str | os.PathLike[str] | None = None,
    *,
    first: int = 0,
    executor: Executor | None = None,
) -> dict[str, Any]:
    """As `searoom campaign`, and gives campaign.json. Without an executor it uses a thread for each core."""
    if min(seed, first) < 0 or count < 1:
        raise _core.InputError(f"seed, first and count are {seed}, {first} and {count}; expected at least 0, 0 and 1")
    if out is not None:
        Path(out).mkdir(parents=True, exist_ok=True)
    pool = executor or ThreadPoolExecutor(os.cpu_count())
    stop = Event() if isinstance(pool, ThreadPoolExecutor) else None
    futures = [pool.submit(_trial, seed, number, stop) for number in range(first, first + count)]
    rows = []
    try:
        for future in futures:
            row, files = future.result()
            rows.append(row)
            if out is not None:
                _write(Path(out), files)
    finally:
        for future in futures:
            future.cancel()
        if stop is not None:
            stop.set()
        if executor is None:
            pool.shutdown(wait=False)
    text = _core.campaign_json(seed, json.dumps(rows))
    if out is not None:
        _write(Path(out), {Path("campaign.json"): text.encode()})
    table: dict[str, Any] = json.loads(text)
    return table


def _write(folder: Path, files: dict[Path, bytes]) -> None:
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
