import { get, post } from "../api";
import { type Child, el } from "../dom";
import { asOptions, field, select, submitting } from "../forms/fields";
import { FileField } from "../forms/files";
import { SettingFields } from "../forms/settings";
import { links, type Visit } from "../links";
import type { SettingHelp } from "../types";
import { header } from "./parts";

const EVERY_STRATEGY = "*";

export async function formView({ signal, show }: Visit): Promise<void> {
  const help = await get<SettingHelp[]>("settings", signal);
  const settings = new SettingFields(help, { showsPreset: true });
  const { choices: strategies, description, presets } = help.find(({ key }) => key === "strategy")!;
  const strategy = select([["", `default (${Object.values(presets)[0]})`], [EVERY_STRATEGY, "Compare all strategies"], ...asOptions(strategies)], "");
  const files = {
    prices: new FileField("prices", "Prices", "Day-ahead, as your market exports them."),
    loads: new FileField("load", "Household load", "Meter files, which homes take in turn.", { multiple: true }),
    irradiance: new FileField("irradiance", "Irradiance", "Sun on a flat surface, or a roof's output."),
    temperature: new FileField("temperature", "Temperature", "Air temperature, for the cells' aging."),
    trips: new FileField("trips", "Trips", "Departure, arrival and km; else sampled."),
    scenario: new FileField("scenario", "Scenario", "YAML that names no files. The form wins.", { plain: true }),
    homes: new FileField("homes", "List of homes", "A row of settings for each home.", { plain: true }),
    forecastModel: new FileField("model", "Forecast model", "ONNX, in place of the built-in Transformer.", { plain: true }),
  };

  async function start(): Promise<void> {
    const { loads, scenario, ...single } = files;
    const inputs = Object.fromEntries(await Promise.all(Object.entries(single).map(async ([name, file]) => [name, (await file.read()).at(0)])));
    const request = { scenario: await scenario.text(), assignments: settings.read(), inputs: { ...inputs, loads: await loads.read() } };
    const runIds: string[] = [];
    for (const value of strategy.value === EVERY_STRATEGY ? strategies : [strategy.value]) {
      const overrides = value === "" ? [] : [{ key: "strategy", value, where: "the form" }];
      runIds.push((await post("runs", { ...request, overrides })).runId);
    }
    if (!signal.aborted) {
      location.hash = runIds.length > 1 ? links.compare(runIds) : links.run(runIds[0]);
    }
  }

  const group = (legend: string, hint: string, ...content: Child[]) => el("fieldset", { class: "card" }, el("legend", {}, legend), el("p", { class: "scope" }, hint), ...content);
  const fields = (...content: Child[]) => el("div", { class: "fields" }, ...content);
  const form = submitting(
    "Start",
    start,
    message => Object.values(files).forEach(file => file.openIfAskedFor(message)),
    group("The run", "Everything is optional. An empty field keeps the scenario file's value, or else the preset's, shown in grey.", fields(
      settings.field("name", "Name"),
      field("Strategy", strategy, description),
      ...settings.fields({ preset: "Preset", homes: "Homes", "period.start": "From", "period.end": "Until", timeZone: "Time zone", "forecast.method": "Forecast" }),
    )),
    group("Your files", "CSV, Excel, JSON, XML, Parquet or zip. Synthetic data stands in for missing prices, load or sun, and every page says so.",
      fields(...Object.values(files).map(file => file.element))),
    group("Car, roof and feeder", "These hold for every home.", fields(...settings.fields({
      "ev.capacityKwh": "Battery (kWh)",
      "ev.chargerKw": "Charger (kW)",
      "pv.peakKw": "PV (kW peak)",
      "feeder.importLimitKw": "Feeder import limit (kW)",
    })), settings.others()),
  );
  show("New run", header("New run", []), form);
}
