import { type Child, el } from "../dom";
import { type Ask, ASKS } from "../questions";
import type { Draft, SettingHelp, Upload } from "../types";
import { field } from "./fields";
import { FileField, textOf } from "./files";
import { RARE_INPUTS, USUAL_INPUTS } from "./inputs";
import { assignment, SettingRows } from "./settingRows";
import { SettingFields } from "./settings";

/** What an empty field stands for, unless a scenario file says what to run. */
const FORM_DEFAULTS: Record<string, string> = { preset: "field", "feeder.coordinated": "false" };

const grid = (...content: Child[]) => el("div", { class: "fields" }, ...content);

const group = (legend: string, hint: string, ...content: Child[]) =>
  el("fieldset", { class: "card" }, el("legend", {}, legend), el("p", { class: "scope" }, hint), ...content);

/** One form for every question. What is typed stays when another is chosen. */
export class QuestionForm {
  readonly parts: HTMLElement[];
  private readonly settings: SettingFields;
  private readonly against: SettingFields;
  private readonly varied: SettingRows;
  private readonly files: FileField[];
  private readonly scenario = el("input", { type: "file" });
  private readonly conditional = new Map<HTMLFieldSetElement, Ask[]>();

  constructor(
    private readonly help: SettingHelp[],
    kept: Upload[],
    private ask: Ask,
    draft?: Draft,
  ) {
    this.settings = new SettingFields(help, setting => this.defaultOf(setting));
    this.against = new SettingFields(help, () => "the same");
    this.varied = new SettingRows(help, true);
    this.files = [...USUAL_INPUTS, ...RARE_INPUTS].map(input => new FileField(input, kept));
    const [files, homes, ...others] = this.sharedGroups();
    this.parts = [this.questions(), files, homes, ...this.ownGroups(), ...others];
    this.scenario.addEventListener("change", () => this.settings.refresh());
    if (draft) {
      this.fill(draft);
    }

    if (!draft?.vary.length) {
      this.varied.add();
    }

    this.choose(ask);
  }

  async read(): Promise<Draft> {
    const scenario = this.scenario.files?.[0];
    const defaults = scenario ? [] : Object.entries(FORM_DEFAULTS).map(([key, value]) => assignment(key, value));
    const given = this.settings.read();
    return {
      kind: this.ask === "run" ? null : this.ask,
      settings: [...defaults.filter(({ key }) => !given.some(setting => setting.key === key)), ...given],
      files: (await Promise.all(this.files.map(file => file.read()))).flat(),
      scenario: scenario && (await textOf(scenario)),
      vary: this.ask === "sweep" ? this.varied.read() : [],
      against: this.ask === "study" || this.ask === "diff" ? this.against.read() : [],
    };
  }

  refused(message: string): void {
    this.files.forEach(file => file.openIfAskedFor(message));
  }

  private defaultOf({ key, presets }: SettingHelp): string {
    if (this.scenario.files?.length) {
      return "as the scenario says";
    }

    if (key === "tariff.use") {
      return "spot price plus fees";
    }

    if (key === "homes" && this.ask === "hosting") {
      return "a whole feeder";
    }

    return FORM_DEFAULTS[key] ?? presets[this.settings.valueOf("preset") || FORM_DEFAULTS.preset];
  }

  /** A draft names only what differs from its preset, so it must also say where the form's default differs. */
  private fill(draft: Draft): void {
    const valueOf = (key: string) => draft.settings.find(setting => setting.key === key)?.value;
    const presetValue = (key: string) => this.help.find(setting => setting.key === key)!.presets[valueOf("preset")!];
    const unsaid = Object.keys(FORM_DEFAULTS).filter(key => valueOf(key) === undefined);
    this.settings.fill([...draft.settings, ...unsaid.map(key => assignment(key, presetValue(key)))]);
    this.against.fill(draft.against);
    draft.vary.forEach(({ key, value }) => this.varied.add(key, value));
    this.files.forEach(file => file.fill(draft.files));
  }

  private choose(ask: Ask): void {
    this.ask = ask;
    this.files.find(file => file.about.input === "prices")!.multiple = ask === "study";
    for (const [fieldset, asks] of this.conditional) {
      fieldset.hidden = !asks.includes(ask);
      fieldset.disabled = fieldset.hidden;
    }

    this.settings.refresh();
  }

  private onlyFor(asks: Ask[], fieldset: HTMLFieldSetElement): HTMLElement {
    this.conditional.set(fieldset, asks);
    return fieldset;
  }

  private questions(): HTMLElement {
    const choices = (Object.keys(ASKS) as Ask[]).map(ask => {
      const radio = el("input", { type: "radio", name: "ask", value: ask, checked: ask === this.ask });
      radio.addEventListener("change", () => this.choose(ask));
      return el("label", { class: "ask" }, radio, el("strong", {}, ASKS[ask].question), el("small", {}, ASKS[ask].how));
    });
    return el(
      "fieldset",
      { class: "card" },
      el("legend", {}, "What do you want to know?"),
      el("div", { class: "asks" }, ...choices),
    );
  }

  private ownGroups(): HTMLElement[] {
    const { settings, against } = this;
    const versus = group(
      "Compared with",
      "What changes in the second run. A study that changes nothing here is set against one-way charging.",
      grid(against.field("tariff.use", "Other tariff"), against.field("strategy", "Other strategy")),
      against.rows.element,
    );
    const economics = grid(...settings.fields("economics.investmentEur", "economics.years", "economics.discountRate"));
    return [
      this.onlyFor(["study", "diff"], versus),
      this.onlyFor(
        ["study"],
        group("Payback", "What a bidirectional charger costs more than a one-way one.", economics),
      ),
      this.onlyFor(["sweep"], group("What to vary", "Every combination of the values is run.", this.varied.element)),
    ];
  }

  private sharedGroups(): HTMLElement[] {
    const { settings } = this;
    const files = this.files.map(file => file.element);
    const only = (asks: Ask[], key: string) =>
      this.onlyFor(asks, el("fieldset", { class: "bare" }, settings.field(key)));
    const rare = el(
      "details",
      { class: "rare" },
      el("summary", {}, "More files"),
      grid(
        ...files.slice(USUAL_INPUTS.length),
        field("Scenario", this.scenario, "YAML that names no files. The form wins."),
      ),
    );
    return [
      group(
        "Your files",
        "CSV, Excel, JSON, XML, Parquet or zip. They are kept for next time. A study takes many years of prices. Synthetic data stands in for missing prices, load or sun, and every page says so.",
        grid(...files.slice(0, USUAL_INPUTS.length)),
        rare,
      ),
      group(
        "Homes and cars",
        "Everything is optional. An empty field keeps the value shown in it.",
        grid(
          ...settings.fields("name", "homes", "tariff.use"),
          only(["run", "study", "hosting", "diff", "sweep"], "strategy"),
          ...settings.fields("ev.capacityKwh", "ev.chargerKw", "pv.peakKw"),
          only(["run", "study", "diff", "sweep", "compare"], "ev.share"),
        ),
      ),
      group(
        "The street",
        "A limit alone is only measured against. Cars keep to it when they are coordinated.",
        grid(
          ...settings.fields("feeder.homes", "feeder.importLimitKw", "feeder.exportLimitKw"),
          only(["run", "study", "diff", "sweep", "compare"], "feeder.coordinated"),
        ),
      ),
      group(
        "Time and assumptions",
        "Without dates, the prices set the period.",
        grid(...settings.fields("period.start", "period.end", "timeZone", "preset", "forecast.method")),
        settings.rows.element,
      ),
    ];
  }
}
