import { type Child, el } from "../dom";
import { euros, percent } from "../format";
import type { ChartedRun, Cost } from "../types";
import { amount, whole } from "./axes";
import { bars } from "./bars";
import { BLACK, BLUE, GREEN, PALETTE, VERMILION } from "./colours";
import { feederCharts, feederComparison } from "./feeder";
import { type Line, Plot } from "./plot";
import { exceedance, histogram } from "./spread";

const COST = amount("Final cost", "€", 2);
const LOSS = amount("Capacity lost", "%", 3);
const COSTS: [Cost, string][] = [
  ["netEnergyCostEur", "Net energy"],
  ["batteryCostEur", "Battery wear"],
  ["capacityChargeEur", "Capacity charge"],
  ["publicChargeEur", "Public charging"],
  ["fixedCostEur", "Monthly fee and PV"],
];

export const section = (title: string, charts: Child[], controls?: Node): HTMLElement =>
  el("section", {}, el("div", { class: "heading" }, el("h2", {}, title), controls), el("div", { class: "grid" }, ...charts));

/** The charts of one run, or of several side by side. */
export function runCharts(runs: ChartedRun[]): HTMLElement[] {
  if (runs.length > 1) {
    const title = runs.some(run => run.feeder.feeders > 1) ? "Each run's busiest feeder" : "The feeder";
    return [section("Cost and wear", compared(runs)), section(title, feederComparison(runs))];
  }

  const [{ feeder }] = runs;
  const name = feeder.feeders > 1 ? `Feeder ${feeder.feeder}, the busiest of ${feeder.feeders}` : "The feeder";
  return [costAndWear(runs[0]), section(feeder.parts.length > 1 ? `${name}, ${feeder.parts[feeder.part]}` : name, feederCharts(feeder))];
}

export function costAndWear(run: ChartedRun): HTMLElement {
  const { mean } = run;
  const fleet = run.finalCostEur.length > 1;
  const costs = COSTS.filter(([key]) => mean[key] !== 0).map(([key, label]) => ({ label, value: mean[key], colour: BLUE }));
  const losses = [
    { label: "Calendar", value: mean.calendarLossPct, colour: GREEN },
    { label: "Cycling", value: mean.cycleLossPct, colour: GREEN },
    { label: "In all", value: mean.totalLossPct, colour: BLACK },
  ];
  return section("Cost and wear", [
    bars("What the cost is made of", fleet ? "mean per home" : "", [...costs, { label: "Final cost", value: mean.finalCostEur, colour: BLACK }], euros),
    bars("Battery capacity lost", fleet ? "mean per home" : "", losses, percent),
    fleet && histogram("The spread of bills", COST, run.finalCostEur, BLUE),
    fleet && histogram("The spread of wear", LOSS, run.totalLossPct, GREEN),
    health([
      [{ label: "Mean", colour: GREEN }, run.years.map(year => year.meanHealthPct)],
      ...(fleet ? [[{ label: "Lowest", colour: VERMILION, dashed: true }, run.years.map(year => year.lowestHealthPct)] satisfies [Line, number[]]] : []),
    ]),
  ]);
}

function compared(runs: ChartedRun[]): Child[] {
  const each = (key: keyof ChartedRun["mean"]) => runs.map(({ label, mean }, index) => ({ label, value: mean[key], colour: PALETTE[index] }));
  const spread = (key: "finalCostEur" | "totalLossPct") => runs.map(run => ({ label: run.label, values: run[key] }));
  const fleet = runs.some(run => run.finalCostEur.length > 1);
  return [
    bars("Final cost", "per home, wear included", each("finalCostEur"), euros),
    bars("Battery capacity lost", "per home", each("totalLossPct"), percent),
    bars("Net energy cost", "per home", each("netEnergyCostEur"), euros),
    bars("Cost of battery wear", "per home", each("batteryCostEur"), euros),
    fleet && exceedance("The spread of bills", "", "homes", COST, spread("finalCostEur")),
    fleet && exceedance("The spread of wear", "", "homes", LOSS, spread("totalLossPct")),
    health(runs.map(({ label, years }, index) => [{ label, colour: PALETTE[index] }, years.map(year => year.meanHealthPct)])),
  ];
}

function health(series: [Line, number[]][]): Child {
  const years = series.map(([, values]) => values).reduce((longest, values) => (values.length > longest.length ? values : longest)).map((_, index) => index + 1);
  const lines = series.map(([line]): Line => ({ ...line, shape: "dots" }));
  const spec = { title: "Battery health", note: "at each year's end", wide: true, x: whole("Year"), y: amount("State of health", "%", 2), lines };
  return years.length > 1 && new Plot(spec, [years, ...series.map(([, values]) => years.map(year => values[year - 1] ?? null))]).element;
}
