import { type Child, el } from "../dom";
import { percent, sum } from "../format";
import type { ChartData, ChartedRun, Figure, Money } from "../types";
import { amount, whole } from "./axes";
import { bars } from "./bars";
import { drawChart } from "./chart";
import { BLACK, GREY } from "./colours";
import { feederCharts, feederComparison } from "./feeder";
import { type Line, Plot } from "./plot";
import { exceedance, histogram } from "./spread";

const LOSS = amount("Capacity lost", "%", 3);

interface HealthLine extends Line {
  values: number[];
}

export const section = (title: string, charts: Child[], controls?: Node): HTMLElement =>
  el(
    "section",
    {},
    el("div", { class: "heading" }, el("h2", {}, title), controls),
    el("div", { class: "grid" }, ...charts),
  );

/** All of a report's charts after the first. */
export function furtherCharts(charts: ChartData): HTMLElement[] {
  const { runs, money } = charts;
  if (runs.length === 0) {
    return detail(charts);
  }

  const { feeder, feeders, part, parts } = runs[0].feeder;
  const same = runs.every(run => run.feeder.feeder === feeder && run.feeder.parts[run.feeder.part] === parts[part]);
  const name = feeders > 1 ? `Feeder ${feeder}, the busiest of ${feeders}` : "The feeder";
  const title = parts.length > 1 ? `${name}, ${parts[part]}` : name;
  if (runs.length === 1) {
    return [costAndWear(runs[0], money), ...detail(charts), section(title, feederCharts(runs[0].feeder))];
  }

  return [
    section("Cost and wear", compared(runs, money)),
    ...detail(charts),
    section(same ? title : "Each run's busiest feeder", feederComparison(runs)),
  ];
}

export function detail({ further }: ChartData): HTMLElement[] {
  return further.length > 0 ? [section("In more detail", further.map(drawChart))] : [];
}

export function costAndWear(run: ChartedRun, money: Money): HTMLElement {
  const { mean, colour, years } = run;
  const fleet = run.finalCostEur.length > 1;
  const loss = (label: string, value: number, fill: string) => ({ label, value, text: percent(value), colour: fill });
  const losses = [
    loss("Calendar", mean.calendarLossPct, GREY),
    loss("Cycling", mean.cycleLossPct, GREY),
    loss("In all", mean.totalLossPct, colour),
  ];
  const lossChart = bars("Battery capacity lost", fleet ? "mean per home" : "", losses);
  lossChart.classList.add("wide");
  const meanHealth = { label: "Mean", colour, values: years.map(year => year.meanHealthPct) };
  const lowestHealth = {
    label: "Lowest",
    colour: BLACK,
    dashed: true,
    values: years.map(year => year.lowestHealthPct),
  };
  return section("Cost and wear", [
    fleet && histogram("The spread of bills", amount("Final cost", money.unit, 2), billsOf(run, money), colour),
    fleet && histogram("The spread of wear", LOSS, run.totalLossPct, colour),
    lossChart,
    health(fleet ? [meanHealth, lowestHealth] : [meanHealth]),
  ]);
}

function billsOf(run: ChartedRun, money: Money): number[] {
  return run.finalCostEur.map(eur => eur * money.perEur);
}

function compared(runs: ChartedRun[], money: Money): Child[] {
  const say = (eur: number) => sum(eur * money.perEur, money.unit);
  const means = (key: Figure, text: (value: number) => string) =>
    runs.map(({ label, colour, mean }) => ({ label, colour, value: mean[key], text: text(mean[key]) }));
  const each = (valuesOf: (run: ChartedRun) => number[]) =>
    runs.map(run => ({ label: run.label, colour: run.colour, values: valuesOf(run) }));
  const fleet = runs.some(run => run.finalCostEur.length > 1);
  const lossChart = bars("Battery capacity lost", "per home", means("totalLossPct", percent));
  lossChart.classList.add("wide");
  return [
    bars("Net energy cost", "per home", means("netEnergyCostEur", say)),
    bars("Cost of battery wear", "per home", means("batteryCostEur", say)),
    lossChart,
    fleet &&
      exceedance(
        "The spread of bills",
        "",
        "homes",
        amount("Final cost", money.unit, 2),
        each(run => billsOf(run, money)),
      ),
    fleet &&
      exceedance(
        "The spread of wear",
        "",
        "homes",
        LOSS,
        each(run => run.totalLossPct),
      ),
    health(each(run => run.years.map(year => year.meanHealthPct))),
  ];
}

function health(series: HealthLine[]): Child {
  const longest = Math.max(...series.map(line => line.values.length));
  const years = Array.from({ length: longest }, (_, index) => index + 1);
  const lines = series.map((line): Line => ({ ...line, shape: "dots" }));
  const spec = {
    title: "Battery health",
    note: "at each year's end",
    wide: true,
    x: whole("Year"),
    y: amount("State of health", "%", 2),
    lines,
  };
  return (
    longest > 1 &&
    new Plot(spec, [years, ...series.map(line => years.map(year => line.values[year - 1] ?? null))]).element
  );
}
