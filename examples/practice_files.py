#!/usr/bin/env python3
"""Writes made-up files to practise the tutorial on: three years of prices, and one export of twelve meters."""
import math
import random
import sys
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

METERS = 12

# How far a day's prices swing around their mean, in EUR/MWh.
SWING_OF_YEAR = {2021: 25, 2022: 110, 2023: 40}


def hours(year: int) -> Iterator[datetime]:
    """A Central European year, in UTC."""
    time = datetime(year - 1, 12, 31, 23)
    while time < datetime(year, 12, 31, 23):
        yield time
        time += timedelta(hours=1)


def rush(time: datetime) -> float:
    """1 at the evening's height, 0.7 at the morning's, and 0 at night."""
    return math.exp(-(((time.hour - 17) / 2.5) ** 2)) + 0.7 * math.exp(-(((time.hour - 7) / 2) ** 2))


def winter(time: datetime) -> float:
    """1 in January and 0 in July."""
    return (1 + math.cos(2 * math.pi * (time.timetuple().tm_yday - 15) / 365)) / 2


def prices(year: int, dice: random.Random) -> Iterator[str]:
    yield "time,price (EUR/MWh)"
    swing_of_day = [SWING_OF_YEAR[year] * dice.expovariate(1) for _ in range(367)]
    for time in hours(year):
        price = 25 + 30 * winter(time) + 2 * swing_of_day[time.timetuple().tm_yday] * rush(time)
        yield f"{time:%Y-%m-%dT%H:%M}Z,{price + dice.gauss(0, 3):.2f}"


def meters(dice: random.Random) -> Iterator[str]:
    yield "meter,time,consumption (kWh)"
    for meter in range(METERS):
        base_kw = dice.uniform(0.2, 0.6)
        heating_kw = dice.choice([0, 0, 1.2, 2.5])
        for time in hours(2023):
            kwh = (base_kw * (1 + 2 * rush(time)) + heating_kw * winter(time)) * dice.uniform(0.6, 1.4)
            yield f"M-{101 + meter},{time:%Y-%m-%dT%H:%M}Z,{kwh:.3f}"


def write(path: Path, lines: Iterator[str]) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("x") as file:
        file.writelines(f"{line}\n" for line in lines)


def main(folder: Path) -> None:
    if folder.exists():
        sys.exit(f"{folder} exists already, and nothing in it is overwritten. Name a new folder.")

    dice = random.Random(1)
    for year in SWING_OF_YEAR:
        write(folder / "prices" / f"{year}.csv", prices(year, dice))
    write(folder / "meters.csv", meters(dice))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Name a new folder for the files, as in: practice_files.py data")
    main(Path(sys.argv[1]))
