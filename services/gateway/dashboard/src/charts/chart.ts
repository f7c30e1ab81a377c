import { number } from "../format";
import type { Chart } from "../types";
import { amount, type Scale } from "./axes";
import { bars } from "./bars";
import { BLACK } from "./colours";
import { type Line, Plot } from "./plot";

/** Draws a chart whose numbers, words and colours the server has settled. */
export function drawChart({ title, note, bars: rows, plot, marks }: Chart): HTMLElement {
  if (plot === null) {
    return bars(title, note, rows, marks);
  }

  const x: Scale = { title: plot.xTitle, say: value => `${plot.xTitle} = ${number(value, 5, 0)}` };
  const lines = [
    ...plot.lines.map(({ label, colour, dashed }): Line => ({ label, colour, dashed, shape: "dots" })),
    ...marks.map(({ label }): Line => ({ label, colour: BLACK, dashed: true, width: 1.5 })),
  ];
  const series = [...plot.lines.map(line => line.values), ...marks.map(mark => plot.x.map(() => mark.value))];
  return new Plot({ title, note, x, y: amount(plot.quantity, plot.unit, 2), lines }, [plot.x, ...series]).element;
}
