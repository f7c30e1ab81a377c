import { post } from "../api";
import { el } from "../dom";
import { submitting } from "../forms/fields";
import { SettingFields } from "../forms/settings";
import { segment } from "../links";
import type { SettingHelp } from "../types";

/** @param at The chosen step's start, as it is when the form is sent. */
export function forkForm(
  runId: string,
  help: SettingHelp[],
  when: HTMLElement,
  at: () => string,
  started: (forkId: string, at: string) => void,
): HTMLElement {
  const settings = new SettingFields(help, () => "unchanged");
  const fields = settings.fields(
    "strategy",
    "ev.chargerKw",
    "ev.targetSoe",
    "tariff.v2gPriceRatio",
    "feeder.importLimitKw",
    "feeder.coordinated",
    "name",
  );

  // A new limit must not turn coordination on unasked.
  settings.onChange(() => {
    settings.control("feeder.coordinated").required = settings.valueOf("feeder.importLimitKw") !== "";
  });

  async function fork(): Promise<void> {
    const request = { at: at(), assignments: settings.read() };
    started((await post(`v1/runs/${segment(runId)}/fork`, request)).runId, request.at);
  }

  return el(
    "section",
    { class: "card forking", "aria-label": "Fork" },
    el("h2", {}, "Fork from ", when),
    el(
      "p",
      { class: "scope" },
      "Every home keeps its past before this step, and goes on with what you change here. This run stays as it is.",
    ),
    submitting("Fork", fork, () => {}, el("div", { class: "fields" }, ...fields), settings.rows.element),
  );
}
