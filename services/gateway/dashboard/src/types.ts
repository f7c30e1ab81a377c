// What the server sends: the records of the same names in libs/reports and in the gateway's Dashboard folder.

export interface Stretch {
  fromStep: number;
  value: number | null;
}

export interface ChartClock {
  zone: string;
  startUnixSeconds: number;
  stepMinutes: number;
  dayStarts: number[];
  offsetSeconds: Stretch[];
}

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

export interface Money {
  unit: string;
  perEur: number;
}

export interface Mark {
  label: string;
  value: number;
}

export interface Bar {
  label: string;
  value: number;
  text: string;
  colour: string;
  range?: number[];
}

export interface LinePlot {
  xTitle: string;
  x: number[];
  quantity: string;
  unit: string;
  lines: { label: string; colour: string; values: (number | null)[]; dashed: boolean }[];
}

export interface Chart {
  title: string;
  note: string;
  bars: Bar[];
  plot: LinePlot | null;
  marks: Mark[];
}

export type Figure = "netEnergyCostEur" | "batteryCostEur" | "totalLossPct" | "calendarLossPct" | "cycleLossPct";

export interface ChartedRun {
  runId: string;
  label: string;
  colour: string;
  mean: Record<Figure, number>;
  years: { year: number; meanHealthPct: number; lowestHealthPct: number }[];
  finalCostEur: number[];
  totalLossPct: number[];
  feeder: FeederLoad;
  hasNetwork: boolean;
}

export interface ChartData {
  money: Money;
  lead: Chart;
  further: Chart[];
  runs: ChartedRun[];
}

export interface Assumption {
  about: string;
  text: string;
}

export interface Table {
  caption: string;
  header: string[];
  rows: string[][];
  numeric: boolean;
}

export interface Report {
  title: string;
  scope: string;
  answer: string;
  synthetic: string[];
  tiles: { label: string; value: string; note: string }[];
  assumptions: Assumption[];
  charts: ChartData;
  figures: Table[];
  warnings: string[];
  basis: Table[];
  runs: { runId: string; label: string }[];
}

export type Status = "preparing" | "queued" | "running" | "elsewhere" | "finished" | "failed" | "cancelled";

/** What a run and a question have in common. */
export interface Progress {
  status: Status;
  done: number;
  error: string | null;
}

export interface RunCard extends Progress {
  runId: string;
  created: string;
  title: string;
  scope: string;
  strategy: string;
  synthetic: string[];
  parentRunId: string | null;
  forkedAt: string | null;
  cost: string | null;
  loss: string | null;
}

export type QuestionKind = "compare" | "sweep" | "study" | "hosting" | "diff";

export interface QuestionCard extends Progress {
  id: string;
  kind: QuestionKind;
  name: string | null;
}

export interface RunGroup {
  title: string;
  note: string | null;
  created: string;
  question: QuestionCard | null;
  runs: { label: string; card: RunCard }[];
}

export type HomeRow = Record<string, unknown> & { home: number };

export interface HomeFuture {
  runId: string;
  label: string;
  colour: string;
  synthetic: string[];
  lowSoe: number[];
  highSoe: number[];
  capacityKwh: number[];
  energyCostEur: number[];
}

export interface HomePage {
  homes: number;
  clock: ChartClock;
  money: Money;
  about: Assumption[];
  futures: HomeFuture[];
  changes: { step: number; text: string }[];
  figures: Table;
}

export type Flow =
  `${"gridToVehicle" | "gridToHome" | "vehicleToGrid" | "vehicleToHome" | "pvToVehicle" | "pvToHome" | "pvToGrid" | "pvCurtailed"}Kwh`;

export type Quantity =
  | Flow
  | `${"spot" | "buy" | "v2g"}EurPerKwh`
  | `${"load" | "pv" | "publicCharge" | "capacity" | "shortfall"}Kwh`
  | "drivenKm"
  | "soe"
  | "calendarLossPct"
  | "cycleLossPct"
  | "equivalentFullCycles";

export interface StepRow extends Record<Quantity, number> {
  home: number;
  time: string;
  pluggedIn: boolean;
}

export interface Choice {
  value: string;
  label: string;
  meaning: string | null;
}

export interface SettingHelp {
  key: string;
  description: string;
  expected: string;
  choices: Choice[];
  presets: Record<string, string>;
}

export interface Assignment {
  key: string;
  value: string;
  where: string;
  forEveryHome: boolean;
}

export type FileOptions = Record<string, string>;

export interface Upload {
  sha256: string;
  name: string;
  bytes: number;
  created: string;
  uses: Record<string, FileOptions>;
}

export interface UploadUse {
  input: string;
  sha256: string;
  name: string;
  options: FileOptions;
}

export interface Draft {
  kind: QuestionKind | null;
  settings: Assignment[];
  files: UploadUse[];
  scenario?: string;
  vary: Assignment[];
  against: Assignment[];
}
