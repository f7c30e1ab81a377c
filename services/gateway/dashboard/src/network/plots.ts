import type uPlot from "uplot";
import { amount, time } from "../charts/axes";
import { BLACK, BLUE, GREEN, ORANGE, PURPLE, VERMILION } from "../charts/colours";
import { type Line, Plot, type Values } from "../charts/plot";
import type { Clock } from "../clock";
import { extent, number } from "../format";
import type { NetworkPage, NetworkStep } from "./types";

const PHASES: Line[] = [ORANGE, GREEN, PURPLE].map((colour, phase) => ({ label: `Phase ${phase + 1}`, colour }));

const limit = (label: string): Line => ({ label, colour: BLACK, dashed: true, width: 1 });

/** One range for every step, so that dragging through time moves the lines and not the axis. */
function voltRange({ course }: NetworkPage, { minVolts, maxVolts }: NetworkStep): [number, number] {
  const known = [...course.minVolts, ...course.maxVolts].filter(volts => volts !== null);
  const [least, most] = extent([...known, minVolts, maxVolts]);
  return [least - 3, most + 3];
}

/** Voltage against distance. A network branches, so each of its lines is a stroke of its own. */
export class Profile {
  readonly element: HTMLElement;
  private readonly plot: Plot;
  private readonly ends: number[];

  constructor(
    private readonly page: NetworkPage,
    private step: NetworkStep,
  ) {
    const homeMetres = page.map.homeBuses.map(bus => page.map.buses[bus].metres);
    this.ends = [0, 1.02 * Math.max(extent(homeMetres)[1], 1)];
    this.plot = new Plot(
      {
        title: "Voltage against distance",
        x: { title: "From the transformer (m)", say: metres => `${number(metres, 0)} m` },
        y: { ...amount("Voltage", "V", 1), range: voltRange(page, step) },
        lines: [...PHASES, limit("Lower limit"), limit("Upper limit")],
        height: 360,
        mouse: "taken",
        options: { hooks: { draw: [chart => this.draw(chart)] } },
      },
      this.data(),
    );
    this.element = this.plot.element;
  }

  show(step: NetworkStep): void {
    this.step = step;
    this.plot.show(this.data());
  }

  private data(): [number[], ...Values[]] {
    const across = (volts: number | null) => this.ends.map(() => volts);
    return [this.ends, ...PHASES.map(() => across(null)), across(this.step.minVolts), across(this.step.maxVolts)];
  }

  private draw(chart: uPlot): void {
    const { buses, lines } = this.page.map;
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.beginPath();
    ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.clip();
    ctx.setLineDash([]);
    ctx.lineWidth = 1.75 * devicePixelRatio;
    PHASES.forEach(({ colour }, phase) => {
      ctx.beginPath();
      for (const { from, to } of lines) {
        const near = this.step.volts[from][phase];
        const far = this.step.volts[to][phase];
        if (near !== null && far !== null) {
          ctx.moveTo(chart.valToPos(buses[from].metres, "x", true), chart.valToPos(near, "y", true));
          ctx.lineTo(chart.valToPos(buses[to].metres, "x", true), chart.valToPos(far, "y", true));
        }
      }
      ctx.strokeStyle = colour;
      ctx.stroke();
    });
    ctx.restore();
  }
}

export function voltsOverRun(page: NetworkPage, clock: Clock, step: NetworkStep): Plot {
  const { steps, minVolts, maxVolts } = page.course;
  return new Plot(
    {
      title: "The whole run",
      note: "the lowest and highest voltage at any home, with gaps where there is no power or no solution; drag here",
      x: { ...time(clock), range: [0, clock.steps] },
      y: { ...amount("Voltage", "V", 1), range: voltRange(page, step) },
      lines: [
        { label: "Highest", colour: BLUE, width: 1, shape: "steps" },
        { label: "Lowest", colour: VERMILION, width: 1, shape: "steps" },
        limit("Lower limit"),
        limit("Upper limit"),
      ],
      height: 140,
      mouse: "taken",
    },
    [steps, maxVolts, minVolts, steps.map(() => step.minVolts), steps.map(() => step.maxVolts)],
  );
}

/** False for a network without a transformer. */
export function hotSpot({ course }: NetworkPage, clock: Clock): HTMLElement | false {
  return (
    course.hotSpotC.some(degrees => degrees !== null) &&
    new Plot(
      {
        title: "The transformer's hot spot",
        x: time(clock),
        y: amount("Hot spot", "°C", 1),
        lines: [{ label: "Hot spot", colour: VERMILION, width: 1 }, limit("Usual limit")],
        wide: true,
        mouse: "zooms",
      },
      [course.steps, course.hotSpotC, course.steps.map(() => course.hotSpotLimitC)],
    ).element
  );
}
