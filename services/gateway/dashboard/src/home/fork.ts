import { post } from "../api";
import { el } from "../dom";
import { submitting } from "../forms/fields";
import { SettingFields } from "../forms/settings";
import { segment } from "../links";
import type { SettingHelp } from "../types";

/** @param at The chosen step's start, as it is when the form is sent. */
export function forkForm(runId: string, help: SettingHelp[], when: HTMLElement, at: () => string, started: (forkId: string, at: string) => void): HTMLElement {
  const settings = new SettingFields(help, { showsPreset: false });
  const fields = settings.fields({
    strategy: "Strategy",
    "ev.chargerKw": "Charger (kW)",
    "ev.targetSoe": "Target SoE (0 to 1)",
    "tariff.v2gPriceRatio": "V2G price ratio",
    "feeder.importLimitKw": "Feeder import limit (kW)",
    name: "Name",
  });

  async function fork(): Promise<void> {
    const request = { at: at(), assignments: settings.read() };
    started((await post(`runs/${segment(runId)}/fork`, request)).runId, request.at);
  }

  return el(
    "section",
    { class: "card forking", "aria-label": "Fork" },
    el("h2", {}, "Fork from ", when),
    el("p", { class: "scope" }, "Every home keeps its past before this step, and goes on with what you change here. This run stays as it is."),
    submitting("Fork", fork, () => {}, el("div", { class: "fields" }, ...fields), settings.others()),
  );
}
