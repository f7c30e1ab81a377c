import { BLUE, GREY, VERMILION } from "../charts/colours";
import { figure, type Values } from "../charts/plot";
import { el, styled, svg } from "../dom";
import { clamp, extent, number } from "../format";
import type { NetworkMap, NetworkPage, NetworkStep } from "./types";

const WIDTH = 560;
const HEIGHT = 380;
const MARGIN = 22;
const DEAD = "#dde3e9";

type Point = [x: number, y: number];

/** The network from above, with each line and home in the colour of its worst phase. */
export class Drawing {
  readonly element: HTMLElement;
  private readonly lines: SVGElement[];
  private readonly homes: SVGElement[];
  private readonly lowest = el("span");
  private readonly highest = el("span");

  constructor(
    private readonly page: NetworkPage,
    homes: number,
    private readonly linkTo: (home: number) => string,
  ) {
    const { map } = page;
    const points = fitted(map);
    const path = (from: Point, to: Point) => (map.isToScale ? `M${from}L${to}` : elbow(from, to));
    this.lines = map.lines.map(({ from, to }) => svg("path", { d: path(points[from], points[to]) }, svg("title")));
    this.homes = map.homeBuses.slice(0, homes).map((bus, home, all) => {
      const [cx, cy] = beside(points[bus], all.slice(0, home).filter(other => other === bus).length);
      return svg("a", { class: "home" }, svg("circle", { cx, cy, r: homes > 100 ? 3 : 5 }), svg("title"));
    });
    const transformers = map.transformerBuses.map(bus => {
      const [x, y] = points[bus];
      return svg("rect", { x: x - 6, y: y - 6, width: 12, height: 12 }, svg("title", {}, "Transformer"));
    });
    const ramp = styled(el("i", { class: "ramp" }), {
      background: `linear-gradient(to right, ${VERMILION}, ${GREY}, ${BLUE})`,
    });
    const picture = svg(
      "svg",
      { class: "network", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, "aria-label": "The network" },
      ...this.lines,
      ...transformers,
      ...this.homes,
    );
    this.element = figure(
      "The network",
      `${map.isToScale ? "on its map" : "as a tree"}; a ringed home or a thick line is past its limit`,
      false,
      el("div", { class: "legend" }, el("span", {}, this.lowest, ramp, this.highest)),
      picture,
    );
  }

  show(step: NetworkStep): void {
    const { map, firstHome } = this.page;
    this.lowest.textContent = `${number(step.minVolts, 0)} V`;
    this.highest.textContent = `${number(step.maxVolts, 0)} V`;
    map.lines.forEach(({ name, from, to }, index) => {
      const far = map.buses[to].metres < map.buses[from].metres ? from : to;
      const loadingPct = step.lineLoadingPct[index];
      const line = this.lines[index];
      line.setAttribute("stroke", colourOf(lean(step.volts[far], step)));
      line.classList.toggle("past", (loadingPct ?? 0) > 100);
      line.lastChild!.textContent =
        `${name}: ${say(step.volts[far])}` + (loadingPct === null ? "" : `, ${number(loadingPct, 0)} % of its rating`);
    });
    this.homes.forEach((home, index) => {
      const bus = map.homeBuses[index];
      const volts = step.homeVolts[index];
      const leaning = lean(volts, step);
      home.setAttribute("fill", colourOf(leaning));
      home.setAttribute("href", this.linkTo(firstHome + index));
      home.classList.toggle("past", Math.abs(leaning ?? 0) > 1);
      home.lastChild!.textContent = `Home ${firstHome + index} at ${map.buses[bus].name}: ${say(volts)}, ${number(step.homeKw[index])} kW`;
    });
  }
}

/** From −1 at the lower limit to 1 at the upper, for the phase that is furthest from the middle. */
function lean(phases: Values, { minVolts, maxVolts }: NetworkStep): number | undefined {
  return phases
    .filter(volts => volts !== null)
    .map(volts => (2 * volts - minVolts - maxVolts) / (maxVolts - minVolts))
    .sort((a, b) => Math.abs(b) - Math.abs(a))
    .at(0);
}

function colourOf(leaning: number | undefined): string {
  if (leaning === undefined) {
    return DEAD;
  }

  const share = Math.round(100 * clamp(Math.abs(leaning), 0, 1));
  return `color-mix(in srgb, ${leaning < 0 ? VERMILION : BLUE} ${share}%, ${GREY})`;
}

function say(phases: Values): string {
  const known = phases.filter(volts => volts !== null);
  return known.length === 0 ? "no voltage shown" : `${known.map(volts => number(volts, 1)).join(", ")} V`;
}

/** Homes that share a bus wind outwards from it, so that none hides another. */
function beside([x, y]: Point, before: number): Point {
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  const radius = 7 * Math.sqrt(before);
  return [x + radius * Math.cos(before * goldenAngle), y + radius * Math.sin(before * goldenAngle)];
}

/** Down from the bus on the left, and then across. */
function elbow(one: Point, other: Point): string {
  const [left, right] = one[0] <= other[0] ? [one, other] : [other, one];
  return `M${left}V${right[1]}H${right[0]}`;
}

/** A map keeps its proportions, and a tree fills the picture. */
function fitted({ buses, isToScale }: NetworkMap): Point[] {
  const [west, east] = extent(buses.map(bus => bus.x));
  const [south, north] = extent(buses.map(bus => bus.y));
  const across = (WIDTH - 2 * MARGIN) / (east - west || Number.EPSILON);
  const down = (HEIGHT - 2 * MARGIN) / (north - south || Number.EPSILON);
  const perX = isToScale ? Math.min(across, down) : across;
  const perY = isToScale ? perX : down;
  return buses.map(({ x, y }) => [
    WIDTH / 2 + perX * (x - (west + east) / 2),
    HEIGHT / 2 - perY * (y - (south + north) / 2),
  ]);
}
