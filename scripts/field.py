#!/usr/bin/env python3
"""Sets the preset field beside measurements: draws docs/images/field-*.svg, and prints docs/validation.md's tables.

Usage: scripts/field.py REFERENCE_DATA [drivers] [cells] [years], with twin on the PATH and matplotlib installed.
"""
import csv
import json
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from statistics import mean
from typing import Any, Callable
from zoneinfo import ZoneInfo

import matplotlib
import matplotlib.pyplot as plt

IMAGES = Path(__file__).resolve().parent.parent / "docs" / "images"
HOUR = timedelta(hours=1)
COLOURS = {"measured": "#000000", "generated": "#0072B2"}
FLEET = "50"

Json = dict[str, Any]


@dataclass
class Driver:
    """Hours are on the local clock. A session's energy stands at its first hour."""

    hours: list[datetime] = field(default_factory=list)
    plugged: set[datetime] = field(default_factory=set)
    kwh: dict[datetime, float] = field(default_factory=lambda: defaultdict(float))

    def plug_ins(self) -> int:
        return sum(hour - HOUR not in self.plugged for hour in self.plugged)


def twin(*args: str | Path) -> Json:
    done = subprocess.run(["twin", *args, "--json"], check=True, capture_output=True)
    result: Json = json.loads(done.stdout)
    return result


def sets(*settings: str) -> list[str]:
    return [word for setting in settings for word in ("--set", setting)]


def table(path: Path, delimiter: str = ";") -> list[dict[str, str]]:
    with path.open(encoding="utf-8") as text:
        return list(csv.DictReader(text, delimiter=delimiter))


def nearest_hour(text: str) -> datetime:
    return (datetime.fromisoformat(text) + HOUR / 2).replace(minute=0, second=0)


def hours_from(start: datetime, end: datetime) -> list[datetime]:
    return [start + step * HOUR for step in range((end - start) // HOUR)]


def measured_drivers(data: Path) -> tuple[list[Driver], list[str]]:
    """Those with 20 weeks before March 2020 and an estimated battery, and each one's kWh and kW as a row of CSV."""
    by_id: dict[str, Driver] = defaultdict(Driver)
    for row in table(data / "sessions" / "norway-sessions.csv"):
        if row["plugout_time"] != "NA" and row["plugin_time"] < "2020-03":
            start = nearest_hour(row["plugin_time"])
            by_id[row["user_id"]].plugged.update(hours_from(start, nearest_hour(row["plugout_time"])))
            by_id[row["user_id"]].kwh[start] += float(row["energy_session"].replace(",", "."))
    drivers, cars = [], []
    for car in table(data / "sessions" / "norway-cars-estimated.csv"):
        driver = by_id[car["user_id"]]
        if car["battery_capacity"] != "NA" and driver.plugged:
            driver.hours = hours_from(min(driver.plugged), max(driver.plugged) + HOUR)
            if len(driver.hours) >= 20 * 168:
                drivers.append(driver)
                cars.append(",".join(car[key].replace(",", ".") for key in ("battery_capacity", "charging_power")))
    return drivers, cars


def generated_drivers(cars: list[str]) -> list[Driver]:
    drivers = [Driver() for _ in cars]
    zone = ZoneInfo("Europe/Stockholm")
    with tempfile.TemporaryDirectory() as scratch:
        homes, run, rows = (Path(scratch) / name for name in ("homes.csv", "run", "rows.csv"))
        homes.write_text("\n".join(["ev.capacityKwh,ev.chargerKw", *cars]), encoding="utf-8")
        twin("run", "--preset", "field", "--home-list", homes, "--out", run,
             *sets("strategy=uncontrolled", "ev.minSoe=0", "ev.reserveSoe=0", "ev.maxSoe=1", "ev.targetSoe=1"))
        subprocess.run(["twin", "export", run, "--out", rows], check=True, capture_output=True)
        with rows.open(encoding="utf-8") as text:
            for row in csv.DictReader(text):
                driver = drivers[int(row["home"])]
                hour = datetime.fromisoformat(row["time"]).astimezone(zone).replace(tzinfo=None)
                driver.hours.append(hour)
                if row["pluggedIn"] in ("1", "true"):
                    driver.plugged.add(hour)
                    driver.kwh[hour] += float(row["gridToVehicleKwh"]) + float(row["pvToVehicleKwh"])
    return drivers


def plugged_pct_by_hour(drivers: list[Driver], weekend: bool) -> list[float]:
    seen = Counter(hour.hour for driver in drivers for hour in driver.hours if (hour.weekday() >= 5) == weekend)
    plugged = Counter(hour.hour for driver in drivers for hour in driver.plugged if (hour.weekday() >= 5) == weekend)
    return [100 * plugged[hour] / seen[hour] for hour in range(24)]


def kwh_a_week_by_month(drivers: list[Driver]) -> list[float]:
    seen = Counter(hour.month for driver in drivers for hour in driver.hours)
    kwh: dict[int, float] = defaultdict(float)
    for driver in drivers:
        for hour, charged in driver.kwh.items():
            kwh[hour.month] += charged
    return [168 * kwh[month] / seen[month] for month in range(1, 13)]


def plug_ins_a_week(drivers: list[Driver]) -> list[float]:
    return sorted(168 * driver.plug_ins() / len(driver.hours) for driver in drivers)


def drivers_beside_measured(data: Path) -> None:
    measured, cars = measured_drivers(data)
    sides = {"measured": measured, "generated": generated_drivers(cars)}
    ranks = [100 * (rank + 0.5) / len(cars) for rank in range(len(cars))]
    panels: list[tuple[str, str, list[Any], Callable[[list[Driver]], list[float]]]] = [
        ("Hour of a weekday", "Plugged in (%)", [*range(24)], lambda side: plugged_pct_by_hour(side, False)),
        ("Hour of a weekend day", "Plugged in (%)", [*range(24)], lambda side: plugged_pct_by_hour(side, True)),
        ("Month", "Charged (kWh a week)", [*range(1, 13)], kwh_a_week_by_month),
        ("Drivers, from the least keen (%)", "Plug-ins a week", ranks, plug_ins_a_week),
    ]
    figure, grid = plt.subplots(2, 2, figsize=(7, 4.6), layout="constrained")
    for axes, (x_label, y_label, xs, ys_of) in zip(grid.flat, panels):
        for name, side in sides.items():
            axes.plot(xs, ys_of(side), color=COLOURS[name], linestyle="--" if name == "measured" else "-", label=name)
        axes.set(xlabel=x_label, ylabel=y_label, ylim=(0, 1.1 * axes.get_ylim()[1]))
        axes.spines[["top", "right"]].set_visible(False)
        axes.grid(alpha=0.25)
    grid[0][0].legend(frameon=False)
    figure.savefig(IMAGES / "field-drivers.svg", metadata={"Date": None})
    print(f"\n{len(cars)} drivers: side, plug-ins a week")
    for name, side in sides.items():
        print(name, f"{mean(plug_ins_a_week(side)):.2f}", sep=" | ")


def cells(data: Path) -> None:
    print("\ncapacity left: cell, strategy, after 1, 5 and 8 years")
    for cell in ["nmc-50ah", "nmc", "lfp-250ah", "nca-3ah"]:
        for strategy in ["uncontrolled", "aging-aware"]:
            run = twin("run", "--preset", "field", "--temperature", data / "weather" / "gothenburg-2018-temp.csv",
                       *sets("period.years=8", f"battery.model={cell}", f"strategy={strategy}"))
            health = [run["years"][year - 1]["stateOfHealth"] for year in (1, 5, 8)]
            print(cell, strategy, *(f"{100 * share:.1f}" for share in health), sep=" | ")


def years(data: Path) -> None:
    print("\nyears: prices, steps, gain, kWh discharged, hours discharging, gain when plugging in at every arrival")
    for prices in sorted((data / "prices").glob("SE3-20??.csv")):
        fleet = ["sweep", "--preset", "field", "--homes", FLEET, "--prices", prices]
        usual, keen = twin(*fleet, "--vary", "mobility.plugInBoost=0,1")["points"]
        figures = [usual["gainEur"], usual["mean"]["dischargedKwh"], usual["mean"]["dischargingHours"], keen["gainEur"]]
        print(prices.stem, *(f"{figure:.1f}" for figure in figures), sep=" | ", flush=True)


if __name__ == "__main__":
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "twin", "font.size": 9})
    parts = {"drivers": drivers_beside_measured, "cells": cells, "years": years}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[2:] or parts:
        parts[part](Path(sys.argv[1]) / "data")
