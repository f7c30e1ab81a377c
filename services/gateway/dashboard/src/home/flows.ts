import { PARTS } from "../charts/colours";
import { el, svg } from "../dom";
import { number } from "../format";
import type { Flow, StepRow } from "../types";
import { gridKwh } from "./steps";

type Part = keyof typeof PARTS;

const RADIUS = 37;
const PLACES: Record<Part, [number, number]> = { roof: [190, 60], grid: [46, 176], house: [334, 176], car: [190, 292] };
const ICONS: Record<Part, string> = {
  roof: "M12 8a4 4 0 100 8 4 4 0 000-8M12 2v3M12 19v3M2 12h3M19 12h3M5 5l2 2M17 17l2 2M5 19l2-2M17 7l2-2",
  grid: "M7 22l5-20 5 20M4 7h16M5 12h14M8.5 16.5L17 22M15.5 16.5L7 22",
  house: "M3 11l9-8 9 8M5 10v11h14V10M10 21v-6h4v6",
  car: "M5 17H2v-5l3-1 3-5h8l3 5 3 1v5h-3M9 17h6M5 11h14M7 15a2 2 0 100 4 2 2 0 000-4M17 15a2 2 0 100 4 2 2 0 000-4",
};

// The last is how far along its arrow a flow's label stands: the two that cross keep theirs out of the middle.
const FLOWS: [Flow, Part, Part, number][] = [
  ["pvToGridKwh", "roof", "grid", 0.45],
  ["pvToHomeKwh", "roof", "house", 0.45],
  ["pvToVehicleKwh", "roof", "car", 0.25],
  ["gridToHomeKwh", "grid", "house", 0.25],
  ["gridToVehicleKwh", "grid", "car", 0.45],
  ["vehicleToGridKwh", "car", "grid", 0.45],
  ["vehicleToHomeKwh", "car", "house", 0.45],
];

/** A step's flows between grid, roof, house and car, with the price and the battery beneath. */
export function flowDiagram(row: StepRow, stepHours: number): Element[] {
  const flowing = FLOWS.filter(([key]) => row[key] >= 0.005);
  const netKwh = gridKwh(row);
  const unplugged = row.drivenKm > 0 ? `away, ${number(row.drivenKm, 1)} km driven` : "not plugged in";
  const car = row.pluggedIn ? "plugged in" : unplugged;
  const grid = netKwh > 0 ? "Grid, in" : "Grid, out";
  const picture = svg(
    "svg",
    {
      viewBox: "0 0 380 352",
      role: "img",
      "aria-label":
        flowing.map(([key, from, to]) => `${from} to ${to} ${number(row[key])} kWh`).join(", ") || "Nothing flows",
    },
    ...FLOWS.map(([, from, to]) => svg("path", { class: "wire", d: `M${PLACES[from]}L${PLACES[to]}` })),
    ...flowing.map(([key, from, to, along]) => arrow(from, to, along, row[key], row[key] / stepHours)),
    node(
      "roof",
      number(row.pvKwh),
      row.pvCurtailedKwh >= 0.005 ? `Roof, ${number(row.pvCurtailedKwh)} curtailed` : "Roof",
    ),
    node("grid", number(Math.abs(netKwh)), Math.abs(netKwh) < 0.005 ? "Grid" : grid),
    node("house", number(row.loadKwh), "House"),
    node("car", `${number(100 * row.soe, 0)} %`, `Car, ${car}`, !row.pluggedIn),
  );
  const facts = {
    "Spot (€/kWh)": number(row.spotEurPerKwh, 3),
    "Buy (€/kWh)": number(row.buyEurPerKwh, 3),
    "SoE (%)": number(100 * row.soe, 1),
    "Capacity (kWh)": number(row.capacityKwh),
  };
  return [
    picture,
    el(
      "dl",
      { class: "facts" },
      ...Object.entries(facts).map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value))),
    ),
  ];
}

function node(part: Part, value: string, caption: string, absent = false): SVGElement {
  return svg(
    "g",
    { transform: `translate(${PLACES[part]})`, stroke: PARTS[part] },
    svg("circle", { r: RADIUS, "stroke-dasharray": absent && "5 5" }),
    svg("path", { class: "icon", d: ICONS[part], transform: "translate(-12 -25)" }),
    svg("text", { class: "value", y: 19 }, value),
    svg("text", { y: part === "roof" ? -RADIUS - 8 : RADIUS + 18 }, caption),
  );
}

function arrow(from: Part, to: Part, along: number, kwh: number, kw: number): SVGElement {
  const [x, y] = PLACES[from];
  const [toX, toY] = PLACES[to];
  const length = Math.hypot(toX - x, toY - y);
  const angle = Math.atan2(toY - y, toX - x);
  const start = RADIUS;
  const tip = length - RADIUS - 3;
  const half = Math.min(8, 0.8 + 1.6 * Math.sqrt(kw));
  const neck = tip - half - 9;
  const outline = `M${start} ${-half}H${neck}V${-half - 5}L${tip} 0L${neck} ${half + 5}V${half}H${start}Z`;
  const reach = start + along * (tip - start);
  return svg(
    "g",
    { transform: `translate(${x} ${y})` },
    svg("path", { d: outline, fill: PARTS[from], transform: `rotate(${(180 * angle) / Math.PI})` }),
    svg(
      "g",
      { transform: `translate(${reach * Math.cos(angle)} ${reach * Math.sin(angle)})` },
      svg("rect", { x: -23, y: -11, width: 46, height: 22, rx: 11, stroke: PARTS[from] }),
      svg("text", { class: "amount", y: 4.5 }, number(kwh)),
    ),
  );
}
