// What the coordinator sends: the records of the same names in its Reports and Dashboard folders.

export interface Stretch { fromStep: number; value: number | null }

export interface ChartClock { zone: string; startUnixSeconds: number; stepMinutes: number; dayStarts: number[]; offsetSeconds: Stretch[] }

export interface FeederLoad {
  feeder: number;
  feeders: number;
  part: number;
  parts: string[];
  clock: ChartClock;
  netKw: number[];
  importLimitKw: Stretch[];
  exportLimitKw: Stretch[];
  worstStep: number;
}

export type Cost = "finalCostEur" | "netEnergyCostEur" | "batteryCostEur" | "capacityChargeEur" | "publicChargeEur" | "fixedCostEur";

export interface ChartedRun {
  runId: string;
  label: string;
  mean: Record<Cost | "totalLossPct" | "calendarLossPct" | "cycleLossPct", number>;
  years: { year: number; meanHealthPct: number; lowestHealthPct: number }[];
  finalCostEur: number[];
  totalLossPct: number[];
  feeder: FeederLoad;
}

export interface ChartedPoint { settings: Record<string, string>; gainEur: number; finalCostEur: number; totalLossPct: number; feederPeakKw: number }

export interface ChartData { runs: ChartedRun[]; points: ChartedPoint[] }

export interface Table { caption: string; header: string[]; rows: string[][]; numeric: boolean }

export interface Report {
  title: string;
  scope: string;
  answer: string;
  synthetic: string[];
  tiles: { label: string; value: string; note: string }[];
  charts: ChartData;
  figures: Table[];
  warnings: string[];
  basis: Table[];
}

export interface RunCard {
  runId: string;
  created: string;
  status: "preparing" | "queued" | "running" | "finished" | "failed" | "cancelled";
  title: string;
  error: string | null;
  done: number;
  scope: string;
  strategy: string;
  synthetic: string[];
  parentRunId: string | null;
  forkedAt: string | null;
  finalCostEur: number | null;
  totalLossPct: number | null;
}

export interface HomeFuture { runId: string; label: string; synthetic: string[]; lowSoe: number[]; highSoe: number[]; capacityKwh: number[]; energyCostEur: number[] }

export interface HomePage { homes: number; clock: ChartClock; futures: HomeFuture[]; changes: { step: number; text: string }[]; figures: Table }

export type Flow = `${"gridToVehicle" | "gridToHome" | "vehicleToGrid" | "vehicleToHome" | "pvToVehicle" | "pvToHome" | "pvToGrid" | "pvCurtailed"}Kwh`;

export type Quantity =
  | Flow
  | `${"spot" | "buy" | "v2g"}EurPerKwh`
  | `${"load" | "pv" | "publicCharge" | "capacity" | "shortfall"}Kwh`
  | "drivenKm" | "soe" | "calendarLossPct" | "cycleLossPct" | "equivalentFullCycles";

export interface StepRow extends Record<Quantity, number> { home: number; time: string; pluggedIn: boolean }

export interface SettingHelp { key: string; description: string; expected: string; choices: string[]; presets: Record<string, string> }

export interface Assignment { key: string; value: string; where: string; forEveryHome: boolean }
