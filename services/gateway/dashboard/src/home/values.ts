import { el } from "../dom";
import { number } from "../format";
import type { Quantity, StepRow } from "../types";

const LABELS: Record<Quantity | "pluggedIn", string> = {
  pluggedIn: "Plugged in",
  spotEurPerKwh: "Spot price (€/kWh)",
  buyEurPerKwh: "Buying price (€/kWh)",
  v2gEurPerKwh: "V2G price (€/kWh)",
  loadKwh: "House load (kWh)",
  pvKwh: "PV output (kWh)",
  gridToVehicleKwh: "Grid to car (kWh)",
  gridToHomeKwh: "Grid to house (kWh)",
  vehicleToGridKwh: "Car to grid (kWh)",
  vehicleToHomeKwh: "Car to house (kWh)",
  pvToVehicleKwh: "Roof to car (kWh)",
  pvToHomeKwh: "Roof to house (kWh)",
  pvToGridKwh: "Roof to grid (kWh)",
  pvCurtailedKwh: "PV curtailed (kWh)",
  drivenKm: "Driven (km)",
  publicChargeKwh: "Public charging (kWh)",
  shortfallKwh: "Short at pickup (kWh)",
  soe: "SoE (share of capacity)",
  capacityKwh: "Capacity (kWh)",
  calendarLossPct: "Calendar loss so far (%)",
  cycleLossPct: "Cycle loss so far (%)",
  equivalentFullCycles: "Full cycles so far",
};

/** A row for each value that twin replay prints, with a column for each run. */
export function valueRows(rows: StepRow[]): HTMLElement[] {
  return (Object.keys(LABELS) as (keyof typeof LABELS)[]).map(key =>
    el(
      "tr",
      { "data-key": key },
      el("th", { title: key }, LABELS[key]),
      ...rows.map(row => el("td", {}, el("data", { value: String(row[key]) }, textOf(row[key])))),
    ),
  );
}

// The command line rounds from fifteen digits, which decides a tie.
function textOf(value: number | boolean): string {
  return typeof value === "boolean"
    ? value
      ? "yes"
      : "no"
    : number(Number(value.toPrecision(15)), 5, 0)
        .replaceAll(",", "")
        .replace("−", "-");
}
