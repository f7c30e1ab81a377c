// What the server sends for a network: the records of the same names in libs/reports and the gateway.
import type { Values } from "../charts/plot";
import type { ChartClock, Table } from "../types";

export interface NetworkMap {
  isToScale: boolean;
  buses: { name: string; x: number; y: number; metres: number }[];
  lines: { name: string; from: number; to: number }[];
  transformerBuses: number[];
  homeBuses: number[];
}

export interface NetworkPage {
  feeder: number;
  feeders: number;
  firstHome: number;
  synthetic: string[];
  clock: ChartClock;
  map: NetworkMap;
  course: { steps: number[]; minVolts: Values; maxVolts: Values; hotSpotC: Values; hotSpotLimitC: number };
  worstStep: number;
  figures: Table;
}

export interface NetworkStep {
  summary: string;
  minVolts: number;
  maxVolts: number;
  volts: Values[];
  lineLoadingPct: Values;
  homeKw: number[];
  homeVolts: Values[];
}
