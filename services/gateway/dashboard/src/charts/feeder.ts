import { Clock, valueAt } from "../clock";
import { clamp, extent, range } from "../format";
import type { ChartedRun, FeederLoad } from "../types";
import { amount, time } from "./axes";
import { BLACK, BLUE, SKY } from "./colours";
import { heatMap } from "./heatMap";
import { type Line, Plot, type Values } from "./plot";
import { exceedance } from "./spread";

const NET_LOAD = amount("Net import", "kW", 1);

export function feederCharts(load: FeederLoad): HTMLElement[] {
  const clock = new Clock(load.clock);
  const firstDay = clamp(clock.dayOf(load.worstStep) - 1, 0, Math.max(0, clock.days - 3));
  const from = clock.dayStarts[firstDay];
  const to = clock.dayStarts[Math.min(firstDay + 3, clock.days)];
  return [
    overTime("Load against the limit", load, 0, clock.steps, true),
    overTime(`Around the worst step, ${clock.time(load.worstStep)}`, load, from, to, false),
    exceedance("Load duration", "below zero is export", "the time", NET_LOAD, [
      { label: "Net load", colour: BLUE, values: load.netKw },
    ]),
    heatMap("Heat map", load, largestKw([load]), true),
  ];
}

/** A feeder of each run, on common scales. */
export function feederComparison(runs: ChartedRun[]): HTMLElement[] {
  const loads = runs.map(run => run.feeder);
  const nameOf = ({ label, feeder }: ChartedRun) =>
    [label, feeder.feeders > 1 && `feeder ${feeder.feeder}`, feeder.parts.length > 1 && feeder.parts[feeder.part]]
      .filter(Boolean)
      .join(", ");
  const sameTimes = loads.every(load => JSON.stringify(load.clock) === JSON.stringify(loads[0].clock));
  return [
    ...(sameTimes ? [dailyPeaks(runs)] : []),
    exceedance(
      "Load duration",
      "below zero is export",
      "the time",
      NET_LOAD,
      runs.map(({ label, colour, feeder }) => ({ label, colour, values: feeder.netKw })),
    ),
    ...runs.map(run => heatMap(nameOf(run), run.feeder, largestKw(loads), false)),
  ];
}

function largestKw(loads: FeederLoad[]): number {
  return Math.ceil(Math.max(1, ...loads.flatMap(load => extent(load.netKw).map(Math.abs))));
}

/** A step's value holds until the next begins, so the last is repeated at the end. */
function overTime(title: string, load: FeederLoad, from: number, to: number, wide: boolean): HTMLElement {
  const steps = range(to - from + 1, from);
  const series = (value: (step: number) => number | null) => steps.map(step => value(Math.min(step, to - 1)));
  const limits = [
    { label: "Import limit", values: series(step => valueAt(load.importLimitKw, step)) },
    { label: "Export limit", values: series(step => valueAt(load.exportLimitKw, step)).map(kw => kw && -kw) },
  ].filter(({ values }) => values.some(kw => kw !== null));

  // A dense series becomes an area, against which a limit shows only if it is light.
  const dense = steps.length > 1000;
  const lines: Line[] = [
    { label: "Net load", colour: dense ? SKY : BLUE, width: dense ? 1 : 1.75, shape: "steps" },
    ...limits.map(({ label }) => limitLine(label)),
  ];
  const note = wide
    ? `${limits.length === 0 ? "no limit is set; " : ""}drag to zoom, double-click to go back`
    : undefined;
  const spec = { title, note, wide, x: time(new Clock(load.clock)), y: NET_LOAD, lines, mouse: "zooms" as const };
  return new Plot(spec, [steps, series(step => load.netKw[step]), ...limits.map(({ values }) => values)]).element;
}

function dailyPeaks(runs: ChartedRun[]): HTMLElement {
  const clock = new Clock(runs[0].feeder.clock);
  const starts = clock.dayStarts;
  const daily = (reduce: (steps: number[]) => number): Values =>
    starts
      .map((_, day) => Math.min(day, clock.days - 1))
      .map(day => reduce(range(starts[day + 1] - starts[day], starts[day])))
      .map(kw => (isFinite(kw) ? kw : null));
  const peaks = runs.map(({ feeder }) => daily(steps => Math.max(...steps.map(step => feeder.netKw[step]))));

  // Runs with unlike limits get a line each.
  const limitOf = ({ feeder }: ChartedRun) => JSON.stringify(feeder.importLimitKw);
  const distinct = runs.filter((run, index) => runs.findIndex(other => limitOf(other) === limitOf(run)) === index);
  const limits = distinct
    .map(({ label, feeder }) => ({
      line: limitLine(distinct.length > 1 ? `Import limit, ${label}` : "Import limit"),
      values: daily(steps => Math.min(...steps.map(step => valueAt(feeder.importLimitKw, step) ?? Infinity))),
    }))
    .filter(({ values }) => values.some(kw => kw !== null));
  const lines = [
    ...runs.map(({ label, colour }): Line => ({ label, colour, width: 1.25, shape: "steps" })),
    ...limits.map(({ line }) => line),
  ];
  const note = limits.length === 0 ? "no limit is set" : "against the day's lowest limit";
  const spec = {
    title: "Each day's peak",
    note,
    wide: true,
    x: time(clock, { daily: true }),
    y: NET_LOAD,
    lines,
    mouse: "zooms" as const,
  };
  return new Plot(spec, [starts, ...peaks, ...limits.map(({ values }) => values)]).element;
}

function limitLine(label: string): Line {
  return { label, colour: BLACK, dashed: true, width: 1.5, shape: "steps" };
}
