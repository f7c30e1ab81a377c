import { amount, type Scale, time } from "../charts/axes";
import { BLACK, faint, GREY, PARTS, SKY } from "../charts/colours";
import { type Line, Plot } from "../charts/plot";
import type { Clock } from "../clock";
import { el } from "../dom";
import { range } from "../format";
import type { HomeFuture, HomePage, StepRow } from "../types";
import { carKwh, gridKwh } from "./steps";
import { Track } from "./track";

/** A line, and where its values come from: which run, and what of a step. */
interface Trace extends Line {
  run?: number;
  of(row: StepRow): number;
}

/** The first run is drawn last, so a shared past has its colour. */
export const futureLine = ({ label, colour }: HomeFuture, run: number): Line => ({ label, colour, dashed: run > 0 });

/** Prices, power and SoE over the few days around the chosen step. */
export class DayCharts {
  readonly element: HTMLElement;
  private readonly charts: { plot: Plot; track: Track; traces: Trace[] }[];

  constructor({ futures, changes }: HomePage, clock: Clock, move: (step: number) => void) {
    const kw = (kwh: (row: StepRow) => number) => (row: StepRow) => kwh(row) / clock.stepHours;
    const stepped = (label: string, colour: string, of: Trace["of"], more: Partial<Trace> = {}): Trace => ({
      label,
      colour,
      of,
      shape: "steps",
      ...more,
    });
    const each = (name: string, of: Trace["of"], shape?: "steps") =>
      futures
        .map((future, run): Trace => ({
          ...futureLine(future, run),
          label: `${name}, ${future.label}`,
          run,
          of,
          shape,
        }))
        .reverse();
    const buy = (row: StepRow) => row.buyEurPerKwh;
    const soe = (row: StepRow) => 100 * row.soe;
    const roof = stepped(
      "Roof",
      PARTS.roof,
      kw(row => row.pvKwh),
      { fill: faint(PARTS.roof), width: 1 },
    );
    const car = stepped("Car", PARTS.car, kw(carKwh), { fill: faint(PARTS.car), width: 1 });
    const spot = stepped("Spot", futures.length > 1 ? GREY : SKY, row => row.spotEurPerKwh);
    const away = stepped("Not plugged in", BLACK, row => (row.pluggedIn ? 0 : 100), { fill: `${BLACK}14`, width: 0 });
    const [prices, power, charge] =
      futures.length > 1
        ? [
            [spot, ...each("Buy", buy, "steps")],
            [roof, ...each("Grid", kw(gridKwh), "steps")],
            [away, ...each("SoE", soe)],
          ]
        : [
            [spot, stepped("Buy", BLACK, buy)],
            [
              roof,
              car,
              stepped(
                "House",
                PARTS.house,
                kw(row => row.loadKwh),
              ),
              stepped("Grid", PARTS.grid, kw(gridKwh)),
            ],
            [away, { label: "SoE", colour: PARTS.car, of: soe, width: 2.25 }],
          ];

    const height = futures.length > 1 ? 256 : 130;
    const chart = (title: string, note: string | undefined, y: Scale, traces: Trace[]) => {
      const plot = new Plot({ title, note, x: time(clock), y, lines: traces, height, mouse: "taken" }, [
        [],
        ...traces.map(() => []),
      ]);
      return { plot, traces, track: new Track(plot, changes, move) };
    };
    this.charts = [
      chart("Prices", undefined, amount("Price", "€/kWh", 3), prices),
      chart(
        "Power",
        futures.length > 1 ? "below zero is export" : "below zero is export or discharge",
        amount("Power", "kW", 2),
        power,
      ),
      chart("State of energy", undefined, { ...amount("SoE", "%", 1), range: [0, 100] }, charge),
    ];
    this.element = el("div", { class: "card days" }, ...this.charts.map(({ plot }) => plot.element));
  }

  /** A stepped value holds through its step; any other holds at the step's end. */
  show(firstStep: number, rowsOfRuns: StepRow[][]): void {
    const count = rowsOfRuns[0].length;
    for (const { plot, track, traces } of this.charts) {
      const series = traces.map(({ run = 0, of, shape }) => {
        const values = rowsOfRuns[run].map(of);
        return shape === "steps" ? [...values, values[count - 1]] : [null, ...values];
      });
      plot.show([range(count + 1, firstStep), ...series]);
      track.span(firstStep, firstStep + count);
    }
  }

  mark(step: number): void {
    this.charts.forEach(({ track }) => track.mark(step));
  }
}
