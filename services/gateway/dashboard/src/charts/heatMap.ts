import type uPlot from "uplot";
import { Clock } from "../clock";
import { el, styled } from "../dom";
import { number, range } from "../format";
import type { FeederLoad } from "../types";
import { time } from "./axes";
import { Plot } from "./plot";

// From export through nothing to import. Lightness falls towards both ends, so the size reads without the hue.
const RAMP = [
  [0, 59, 99],
  [0, 114, 178],
  [134, 197, 235],
  [250, 250, 247],
  [243, 194, 106],
  [213, 94, 0],
  [115, 38, 0],
];
const SHADES = range(241).map(shade => colourAt(shade / 240));

/** Each day as a column and each time of day as a row. The darkest colours stand for a flow of mostKw. */
export function heatMap(title: string, load: FeederLoad, mostKw: number, wide: boolean): HTMLElement {
  const clock = new Clock(load.clock);
  const slots = 24 / clock.stepHours;
  const slotOf = (step: number) => Math.floor(clock.hoursIntoDay(step) / clock.stepHours);
  const stepsOf = (day: number) => range(clock.dayStarts[day + 1] - clock.dayStarts[day], clock.dayStarts[day]);

  const pixels = new ImageData(clock.days, slots);
  const shadeOf = (kw: number) => SHADES[Math.round(((kw / mostKw + 1) / 2) * (SHADES.length - 1))];
  for (const day of range(clock.days)) {
    stepsOf(day).forEach(step =>
      pixels.data.set(shadeOf(load.netKw[step]), 4 * ((slots - 1 - slotOf(step)) * clock.days + day)),
    );
  }
  const image = el("canvas", { width: clock.days, height: slots });
  image.getContext("2d")!.putImageData(pixels, 0, 0);

  function draw({ ctx, bbox }: uPlot): void {
    const edge = (day: number) => Math.round(bbox.left + (bbox.width * clock.dayStarts[day]) / clock.steps);
    ctx.imageSmoothingEnabled = false;
    range(clock.days).forEach(day =>
      ctx.drawImage(image, day, 0, 1, slots, edge(day), bbox.top, edge(day + 1) - edge(day), bbox.height),
    );
  }

  function tip(plot: uPlot) {
    const slot = Math.floor(plot.posToVal(plot.cursor.top!, "y") / clock.stepHours);
    const steps = stepsOf(clock.dayOf(plot.posToVal(plot.cursor.left!, "x"))).filter(step => slotOf(step) === slot);
    return steps.length === 0
      ? ["No step"]
      : steps.flatMap(step => [el("strong", {}, clock.time(step)), `${number(load.netKw[step], 1)} kW`]);
  }

  const ramp = styled(el("i", { class: "ramp" }), {
    background: `linear-gradient(to right, ${RAMP.map(rgb => `rgb(${rgb.join()})`).join()})`,
  });
  return new Plot(
    {
      title,
      note: wide ? "net load by day and time of day" : "net load",
      wide,
      x: { ...time(clock, { daily: true }), range: [0, clock.steps] },
      y: { title: "Time of day (h)", say: String, range: [0, 24], axis: { splits: [0, 6, 12, 18, 24] } },
      lines: [{ label: "Net load", colour: "transparent" }],
      legend: el(
        "div",
        { class: "legend" },
        el("span", {}, `${number(mostKw, 0)} kW out`, ramp, `${number(mostKw, 0)} kW in`),
      ),
      tip,
      options: { hooks: { draw: [draw] } },
    },
    [
      [0, clock.steps],
      [0, 24],
    ],
  ).element;
}

function colourAt(share: number): number[] {
  const place = share * (RAMP.length - 1);
  const below = Math.min(Math.floor(place), RAMP.length - 2);
  return [...RAMP[below].map((channel, index) => channel + (place - below) * (RAMP[below + 1][index] - channel)), 255];
}
