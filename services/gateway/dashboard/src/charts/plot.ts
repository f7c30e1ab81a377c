import uPlot from "uplot";
import { type Child, el, styled } from "../dom";
import { axisOf, type Scale } from "./axes";

export type Values = (number | null)[];

export interface Line {
  label: string;
  colour: string;
  shape?: "steps" | "bars" | "dots";
  dashed?: boolean;
  fill?: string;
  width?: number;
}

export interface PlotSpec {
  title: string;
  note?: string;
  x: Scale;
  y: Scale;
  lines: Line[];
  height?: number;
  /** Takes a whole row. */
  wide?: boolean;
  /** The mouse reads values and may zoom, unless the caller has a use for it. */
  mouse?: "zooms" | "taken";
  legend?: Node;
  /** The lines of the tooltip, in place of each series' value. */
  tip?(plot: uPlot): Child[];
  options?: Partial<uPlot.Options>;
}

const plots = new Set<Plot>();

export const figure = (
  title: string,
  note: string | undefined,
  wide: boolean | undefined,
  ...content: Child[]
): HTMLElement =>
  el(
    "figure",
    { class: wide ? "card wide" : "card" },
    el("figcaption", {}, el("strong", {}, title), note && el("span", {}, note)),
    ...content,
  );

/** A titled chart. It is drawn by fitPlots, once it is in the page and has a width. */
export class Plot {
  readonly element: HTMLElement;
  /** Lies over the plotting area, for the caller's marks. */
  readonly overlay = el("div", { class: "overlay" });
  private readonly host: HTMLElement;
  private readonly tooltip = el("div", { class: "tooltip", hidden: true });
  private chart?: uPlot;

  constructor(
    private readonly spec: PlotSpec,
    private data: [number[], ...Values[]],
  ) {
    const description = `${spec.title}: ${spec.y.title ?? ""}`;
    this.host = styled(el("div", { class: "plot", role: "img", "aria-label": description }), {
      height: `${spec.height ?? 240}px`,
    });
    const legend =
      spec.legend ??
      (spec.lines.length > 1 &&
        el("div", { class: "legend" }, ...spec.lines.map(line => el("span", {}, swatch(line), line.label))));
    this.element = figure(spec.title, spec.note, spec.wide, legend, this.host);
    plots.add(this);
  }

  show(data: [number[], ...Values[]]): void {
    this.data = data;
    this.chart?.setData(data);
  }

  fit(): void {
    const size = { width: this.host.clientWidth, height: this.host.clientHeight };
    if (!this.host.isConnected) {
      this.chart?.destroy();
      plots.delete(this);
    } else if (!this.chart) {
      this.chart = new uPlot({ ...size, ...this.options() }, this.data, this.host);
      this.chart.over.append(this.overlay, this.tooltip);
    } else if (this.chart.width !== size.width) {
      this.chart.setSize(size);
    }
  }

  private options(): Omit<uPlot.Options, "width" | "height"> {
    const { x, y, lines, mouse, options } = this.spec;
    return {
      padding: [8, 22, 0, 0],
      legend: { show: false },
      cursor: {
        show: mouse !== "taken",
        y: false,
        points: { show: false },
        drag: { x: mouse === "zooms", setScale: mouse === "zooms" },
      },
      scales: { x: { time: false, ...(x.range && { range: x.range }) }, y: y.range ? { range: y.range } : {} },
      axes: [axisOf(x, 26), { space: 26, ...axisOf(y, 50) }],
      series: [{}, ...lines.map(seriesOf)],
      plugins: [{ hooks: { setCursor: chart => this.point(chart) } }],
      ...options,
    };
  }

  private point(chart: uPlot): void {
    const { idx, left = -1 } = chart.cursor;
    const { x, y, lines, tip } = this.spec;
    this.tooltip.hidden = idx == null || left < 0;
    if (idx == null || left < 0) {
      return;
    }

    const valueOf = (line: Line, value: number | null | undefined) =>
      value != null && el("span", {}, swatch(line), `${line.label}: ${y.say(value)}`);
    const rows = tip?.(chart) ?? [
      el("strong", {}, x.say(chart.data[0][idx])),
      ...lines.map((line, index) => valueOf(line, chart.data[index + 1][idx])),
    ];
    this.tooltip.replaceChildren(el("div", {}, ...rows));
    const width = this.tooltip.offsetWidth;
    this.tooltip.style.left = `${left + width + 12 < chart.over.clientWidth ? left + 12 : Math.max(-60, left - width - 12)}px`;
  }
}

/** Draws new plots, resizes the others, and frees those that have left the page. */
export function fitPlots(): void {
  plots.forEach(plot => plot.fit());
}

function swatch({ colour, dashed, fill, width }: Line): HTMLElement {
  return styled(
    el("i", { class: "swatch" }),
    width === 0 ? { background: fill, height: "10px" } : { borderTop: `3px ${dashed ? "dotted" : "solid"} ${colour}` },
  );
}

function seriesOf({ label, colour, shape, dashed, fill, width = 1.75 }: Line): uPlot.Series {
  return {
    label,
    stroke: colour,
    fill,
    width,
    dash: dashed ? [5, 4] : undefined,
    points: { show: shape === "dots", size: 7, fill: colour },
    spanGaps: shape === "dots",
    ...(shape === "steps" && { paths: uPlot.paths.stepped!({ align: 1 }) }),
    ...(shape === "bars" && { paths: uPlot.paths.bars!({ size: [0.92, Infinity] }) }),
  };
}

// A browser lays out paper only after this event, so the page takes a sheet's width for as long as it prints.
function printing(on: boolean): void {
  document.body.classList.toggle("printing", on);
  fitPlots();
}

addEventListener("resize", fitPlots);
addEventListener("beforeprint", () => printing(true));
addEventListener("afterprint", () => printing(false));
