import type { FileInput } from "./files";

/** The files that most questions take. */
export const USUAL_INPUTS: FileInput[] = [
  { input: "prices", label: "Prices", hint: "Day-ahead, as your market exports them." },
  {
    input: "loads",
    role: "load",
    label: "Household load",
    hint: "One file of many meters, or a file for each.",
    multiple: true,
  },
  { input: "trips", label: "Trips", hint: "Trips or charging sessions, of one driver or many.", multiple: true },
];

export const RARE_INPUTS: FileInput[] = [
  { input: "irradiance", label: "Irradiance", hint: "Sun on a flat surface, or a roof's output." },
  { input: "temperature", label: "Temperature", hint: "Air temperature, for the cells and the cars' use." },
  { input: "reserves", label: "Reserve prices", hint: "FCR-D, up and down. With them, the cars hold reserve." },
  {
    input: "network",
    label: "Network",
    hint: "A pandapower file, or an OpenDSS master with every file that it names.",
    multiple: true,
    plain: true,
  },
  { input: "homes", label: "List of homes", hint: "A row of settings for each home.", plain: true },
  { input: "forecastModel", label: "Forecast model", hint: "ONNX, in place of the built-in Transformer.", plain: true },
];
