"""Reads files in Twin's plain format as hourly series."""

import csv
import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np

HOUR = timedelta(hours=1)
LEAST_DAYS = 28


class BadInput(Exception):
    """The message says where, why and how to fix it."""


@dataclass(frozen=True)
class Series:
    """Hourly values, with the local clock at the start of each hour."""

    values: np.ndarray
    hour_of_day: np.ndarray
    day_of_year: np.ndarray


def read(path: Path, column: str, zone: ZoneInfo) -> Series:
    """Load is summed over each hour, and irradiance averaged."""
    times, values = _rows(path, column)
    step = times[1] - times[0] if len(times) > 1 else HOUR
    if step not in (HOUR, HOUR / 2, HOUR / 4):
        raise BadInput(f"{path}: the first two rows are {step} apart. Give steps of 15, 30 or 60 minutes, in order.")
    for before, time in zip(times, times[1:]):
        if time - before != step:
            raise BadInput(f"{path}: {time.isoformat()} does not follow {before.isoformat()} by one step. "
                           "Fill the gap, or split the file there.")
    per_hour = HOUR // step
    hours = len(values) // per_hour
    if hours < LEAST_DAYS * 24:
        raise BadInput(f"{path} holds {hours // 24} days. Give at least {LEAST_DAYS}.")
    if not any(values):
        raise BadInput(f"{path}: every value is zero, so there is nothing to learn. Leave the file out.")
    steps = np.array(values[:hours * per_hour], dtype=np.float32).reshape(hours, per_hour)
    local = [time.astimezone(zone) for time in times[:hours * per_hour:per_hour]]
    return Series(
        steps.sum(axis=1) if column == "load_kwh" else steps.mean(axis=1),
        np.array([time.hour + time.minute / 60 for time in local], dtype=np.float32),
        np.array([time.timetuple().tm_yday for time in local], dtype=np.float32))


def _rows(path: Path, column: str) -> tuple[list[datetime], list[float]]:
    try:
        content = path.read_bytes()
        lines = content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig").splitlines()
        separator = max(",;\t", key="".join(lines[:5]).count)
        cells = [[cell.strip() for cell in row] for row in csv.reader(lines, delimiter=separator)]
    except (OSError, UnicodeDecodeError, csv.Error) as error:
        raise BadInput(f"{path} cannot be read ({error}). Name a UTF-8 file in the plain CSV format.") from error
    rows = [(line, row) for line, row in enumerate(cells, 1) if any(row)]
    header = [name.lower() for name in rows[0][1]] if rows else []
    if header.count("time") != 1 or header.count(column) != 1:
        raise BadInput(f"{path}: the first row must name the columns time and {column}, once each.")
    parsed = []
    for line, row in rows[1:]:
        named = dict(zip(header, row))
        where = f"{path}, line {line}"
        parsed.append(_parse(named.get("time", ""), named.get(column, ""), any(row[len(header):]), where))
    return [time for time, _ in parsed], [value for _, value in parsed]


def _parse(time_text: str, value_text: str, extra_cells: bool, where: str) -> tuple[datetime, float]:
    try:
        time, value = datetime.fromisoformat(time_text), float(value_text)
        if time.tzinfo and math.isfinite(value) and 0 <= value < 1e6 and not extra_cells:
            return time, value
    except ValueError:
        pass
    raise BadInput(f"{where}: expected a time with an offset and a value from 0 to a million. "
                   "Write it like 2022-06-01T16:00:00Z,0.42.")
