#!/usr/bin/env python3
"""Sets the preset field beside measurements: draws docs/images/field-*.svg, and prints docs/validation.md's tables.

Usage: scripts/field.py REFERENCE_DATA [drivers] [gain] [cells] [left] [years]
It needs twin on the PATH, and matplotlib.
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
# Twenty drivers, each in the same house.
FLEET = ["--preset", "field", "--homes", "20", "--set", "reuseInputs=as-is"]
STEPS = [
    "preset=paper-table",
    "tariff.v2gPriceBasis=spot",
    "ev.chargerEfficiency=0.92",
    "battery.model=nmc",
    "tariff.capacity.eurPerKwMonth=3.3",
    "preset=realistic",
    "tariff.capacity.eurPerKwMonth=0",
    "ev.chargerEfficiency=0.95 ev.overheadKw=0.2 ev.minKw=1.38",
    "battery.model=nmc-50ah battery.replacementEurPerKwh=130",
]

Json = dict[str, Any]


@dataclass
class Driver:
    """Hours are on the local clock. A session's energy stands at its first hour."""

    sessions: list[str] = field(default_factory=list)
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
            kwh = row["energy_session"].replace(",", ".")
            driver = by_id[row["user_id"]]
            driver.sessions.append(",".join([row["user_id"], row["plugin_time"], row["plugout_time"], kwh]))
            driver.plugged.update(hours_from(start, nearest_hour(row["plugout_time"])))
            driver.kwh[start] += float(kwh)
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
                       *sets("period.years=8", "forecast.method=persistence", f"battery.model={cell}",
                             f"strategy={strategy}"))
            health = [run["years"][year - 1]["meanHealthPct"] for year in (1, 5, 8)]
            print(cell, strategy, *(f"{pct:.1f}" for pct in health), sep=" | ")


def reference_home(data: Path) -> list[str | Path]:
    year = data.parent / "cases" / "year"
    return ["--load", year / "load.csv", "--irradiance", year / "irradiance.csv"]


def what_is_left(data: Path) -> None:
    year = data.parent / "cases" / "year"
    home = [*reference_home(data), "--prices", year / "prices.csv"]

    def row(name: str, *args: str | Path) -> None:
        point = twin("sweep", "--vary", "seed=1", *home, *args)["points"][0]
        figures = [point["mean"]["finalCostEur"], point["unidirectional"]["finalCostEur"], point["gainEur"],
                   point["mean"]["equivalentFullCycles"]]
        print(name, *(f"{figure:,.0f}" for figure in figures), sep=" | ", flush=True)

    print("\nwhat is left: step, aging-aware, unidirectional, gain, full cycles")
    settings: dict[str, str] = {}
    for step in STEPS:
        settings.update(setting.partition("=")[::2] for setting in step.split())
        row(step, "--trips", year / "trips.csv", *sets(*(f"{key}={value}" for key, value in settings.items())))
    row("field, the same trips", "--preset", "field", "--trips", year / "trips.csv")
    row("field", *FLEET)


def gain_of_drivers(data: Path) -> None:
    drivers, cars = measured_drivers(data)
    print("\nV2G in 2022, with each measured driver's battery behind 11 kW: side, gain, kWh discharged")
    with tempfile.TemporaryDirectory() as scratch:
        homes, log = Path(scratch) / "homes.csv", Path(scratch) / "log.csv"
        homes.write_text("\n".join(["ev.capacityKwh", *(car.split(",")[0] for car in cars)]), encoding="utf-8")
        sessions = [session for driver in drivers for session in driver.sessions]
        log.write_text("\n".join(["user_id,plugin_time,plugout_time,energy_kwh", *sessions]), encoding="utf-8")
        sides: dict[str, list[str | Path]] = {"measured": ["--trips", log], "generated": []}
        for name, trips in sides.items():
            point = twin("sweep", "--vary", "forecast.method=persistence", "--preset", "field", "--home-list", homes,
                         "--prices", data / "prices" / "SE3-2022.csv", *trips)["points"][0]
            print(name, f"{point['gainEur']:.0f}", f"{point['mean']['dischargedKwh']:.0f}", sep=" | ", flush=True)


def years(data: Path) -> None:
    prices: list[str | Path] = [
        word for path in sorted((data / "prices").glob("SE3-20??.csv")) for word in ("--prices", str(path))
    ]
    for boost in [0, 1]:
        study = twin("study", *FLEET, *reference_home(data), *prices, *sets(f"mobility.plugInBoost={boost}"))
        print(f"\nplugInBoost {boost}: year, days, gain, its 10th and 90th percentile over homes")
        for year in study["years"]:
            gains = (f"{year[key]:.0f}" for key in ("gainEur", "gainP10Eur", "gainP90Eur"))
            print(year["year"], year["days"], *gains, sep=" | ")
        print(*(f"{key} {study[key]}" for key in ("medianGainEur", "meanGainEur", "paybackYears")), flush=True)


if __name__ == "__main__":
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "twin", "font.size": 9})
    parts = {"drivers": drivers_beside_measured, "gain": gain_of_drivers, "cells": cells,
             "left": what_is_left, "years": years}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(parts):
        sys.exit(__doc__)
    for part in sys.argv[2:] or parts:
        parts[part](Path(sys.argv[1]) / "data")
