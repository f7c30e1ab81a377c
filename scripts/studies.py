#!/usr/bin/env python3
"""Runs the paper's studies, draws docs/images/study-*.svg, and prints the tables of docs/studies.md and validation.md.

Usage: scripts/studies.py [INPUT FLAGS], with twin on the PATH and matplotlib installed.
"""
import json
import shlex
import subprocess
import sys
from pathlib import Path
from typing import Any, Callable

import matplotlib
import matplotlib.pyplot as plt

ROOT = Path(__file__).resolve().parent.parent
RATIO = "tariff.v2gPriceRatio"
COLOURS = ["#0072B2", "#E69F00", "#009E73", "#CC79A7"]

Json = dict[str, Any]
Curves = dict[str, list[tuple[float, float]]]


def twin(*args: str) -> Json:
    done = subprocess.run(["twin", *args, *sys.argv[1:], "--json"], cwd=ROOT, check=True, stdout=subprocess.PIPE)
    result: Json = json.loads(done.stdout)
    return result


def sweep(example: str) -> list[Json]:
    """Runs the command in an example's heading, so that the page and the example cannot drift apart."""
    lines = (ROOT / "examples" / "paper" / f"{example}.yaml").read_text(encoding="utf-8").splitlines()
    command = next(line for line in lines if line.lstrip("# ").startswith("twin "))
    points: list[Json] = twin(*shlex.split(command.lstrip("# "))[1:])["points"]
    print(f"\n{example}: settings, final cost, gain, capacity lost, the same unidirectional, missed pickups")
    for point in points:
        mean = point["mean"]
        figures = [mean["finalCostEur"], point["gainEur"], mean["totalLossPct"],
                   point["unidirectional"]["totalLossPct"], mean["missedPickups"]]
        print(*point["settings"].values(), *(f"{figure:.2f}" for figure in figures), sep=" | ")
    return points


def curves(points: list[Json], x: str, y: Callable[[Json], float], label: Callable[[Json], str]) -> Curves:
    found: Curves = {}
    for point in points:
        found.setdefault(label(point["settings"]), []).append((point["settings"][x], y(point)))
    return found


def draw(name: str, x_label: str, y_label: str, ours: Curves, paper: list[tuple[float, float]]) -> None:
    figure, axes = plt.subplots(figsize=(6, 3), layout="constrained")
    for colour, marker, (label, curve) in zip(COLOURS, "os^v", ours.items()):
        axes.plot(*zip(*curve), color=colour, marker=marker, markersize=4, label=label)
    if paper:
        axes.plot(*zip(*paper), "kx", markersize=8, label="stated in the paper")
    axes.set(xlabel=x_label, ylabel=y_label)
    axes.spines[["top", "right"]].set_visible(False)
    axes.grid(alpha=0.25)
    axes.legend(frameon=False)
    figure.savefig(ROOT / "docs" / "images" / f"study-{name}.svg", metadata={"Date": None})


def gain(point: Json) -> float:
    return float(point["gainEur"])


def cost(point: Json) -> float:
    return float(point["mean"]["finalCostEur"])


def studies() -> None:
    x_ratio, y_gain = "V2G price ratio", "Gain over unidirectional (€ a year)"
    ratios = sweep("v2g-price")
    draw("v2g-price", x_ratio, y_gain, curves(ratios, RATIO, gain, lambda _: "Twin"), [(0, 355.8), (1, 2410.5)])

    sizes = curves(sweep("battery-size"), RATIO, gain, lambda at: f"{at['ev.capacityKwh']} kWh")
    draw("battery-size", x_ratio, y_gain, sizes, [(1, 1800), (1, 2410.5), (1, 2700)])

    loads = curves(ratios, RATIO, gain, lambda _: "21.6 kWh a day")
    loads |= curves(sweep("large-household"), RATIO, gain, lambda _: "86.4 kWh a day")
    draw("large-household", x_ratio, y_gain, loads, [])

    pickups = sweep("pickup-uncertainty")
    spread = "mobility.pickupUncertainty"
    on_time = {point["settings"][RATIO]: cost(point) for point in pickups if point["settings"][spread] == 0}
    extra = curves(pickups, spread, lambda point: cost(point) - on_time[point["settings"][RATIO]],
                   lambda at: f"price ratio {at[RATIO]}")
    draw("pickup-uncertainty", "Pickup moves by up to (share of the stay)", "Extra cost (€ a year)", extra,
         [(0.1, 75), (0.5, 300)])

    roofs = curves(sweep("pv-size"), "pv.peakKw", cost, lambda _: "Twin")
    draw("pv-size", "PV peak power (kW)", "Final cost (€ a year)", roofs, [(0, 20.9), (10, -1039.8)])


def table() -> None:
    keys = {"finalCostEur": 1, "netEnergyCostEur": 1, "batteryCostEur": 1, "calendarLossPct": 2, "cycleLossPct": 2,
            "equivalentFullCycles": 1}
    print("\nthe paper's table: preset, PV, strategy,", ", ".join(keys))
    for preset in ["paper-table", "paper"]:
        for peak_kw in [10, 0]:
            for name, run in twin("compare", "--preset", preset, "--set", f"pv.peakKw={peak_kw}")["strategies"].items():
                print(preset, peak_kw, name, *(f"{run['mean'][key]:,.{keys[key]}f}" for key in keys), sep=" | ")


if __name__ == "__main__":
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "twin", "font.size": 9})
    table()
    studies()
