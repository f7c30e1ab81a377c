import type { ChartedPoint } from "../types";
import { amount, type Scale } from "./axes";
import { bars } from "./bars";
import { BLUE, PALETTE } from "./colours";
import { type Line, Plot } from "./plot";
import { section } from "./runs";

type Figure = Exclude<keyof ChartedPoint, "settings">;

const MOST_BARS = 24;
const FIGURES: [Figure, string, Scale][] = [
  ["gainEur", "Gain over unidirectional charging", amount("Gain per home", "€", 2)],
  ["finalCostEur", "Final cost", amount("Cost per home", "€", 2)],
  ["totalLossPct", "Battery capacity lost", amount("Capacity lost", "%", 3)],
  ["feederPeakKw", "Feeder peak, in or out", amount("Peak", "kW", 1)],
];

/** Lines along the numeric setting with the most values, one for each combination of the others; bars where there is no such setting. */
export function sweepCharts(points: ChartedPoint[]): HTMLElement[] {
  const keys = Object.keys(points[0].settings);
  const valuesOf = (key: string) => [...new Set(points.map(point => Number(point.settings[key])))].sort((a, b) => a - b);
  const along = keys.filter(key => valuesOf(key).every(isFinite) && valuesOf(key).length > 1).sort((a, b) => valuesOf(b).length - valuesOf(a).length).at(0);
  const labelOf = (point: ChartedPoint) => keys.filter(key => key !== along).map(key => `${key} = ${point.settings[key]}`).join(", ") || "Value";
  if (along === undefined) {
    const shown = points.length > MOST_BARS ? points.toSorted((a, b) => b.gainEur - a.gainEur).slice(0, MOST_BARS) : points;
    const note = shown.length < points.length ? `the ${MOST_BARS} largest gains` : "";
    const rows = (key: Figure) => shown.map(point => ({ label: Object.values(point.settings).join(", "), value: point[key], colour: BLUE }));
    return [section(`By ${keys.join(" and ")}`, FIGURES.map(([key, title, y]) => bars(title, note, rows(key), y.say)))];
  }

  const xs = valuesOf(along);
  const all = [...new Set(points.map(labelOf))];
  const labels = all.slice(0, 2 * PALETTE.length);
  const note = labels.length < all.length ? `the first ${labels.length} of ${all.length} lines; the table has all` : undefined;
  const lines = labels.map((label, index): Line => ({ label, colour: PALETTE[index % PALETTE.length], dashed: index >= PALETTE.length, shape: "dots" }));
  const series = (key: Figure) => labels.map(label => {
    const line = points.filter(point => labelOf(point) === label);
    return xs.map(x => line.find(point => Number(point.settings[along]) === x)?.[key] ?? null);
  });
  const x: Scale = { title: along, say: value => `${along} = ${value}` };
  return [section(`Along ${along}`, FIGURES.map(([key, title, y]) => new Plot({ title, note, x, y, lines }, [xs, ...series(key)]).element))];
}
