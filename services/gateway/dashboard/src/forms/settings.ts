import { el } from "../dom";
import type { Assignment, SettingHelp } from "../types";
import { field, select } from "./fields";
import { NAMES } from "./names";
import { assignment, SettingRows } from "./settingRows";

type Control = HTMLInputElement | HTMLSelectElement;

/** Fields for settings, described by the server's own catalogue. The server also does the checking. */
export class SettingFields {
  /** For the settings that have no field of their own. */
  readonly rows: SettingRows;
  private readonly named = new Map<string, Control>();
  private readonly listeners: (() => void)[] = [];

  /** @param defaultOf The value that an empty field stands for. */
  constructor(
    private readonly help: SettingHelp[],
    private readonly defaultOf: (setting: SettingHelp) => string,
  ) {
    this.rows = new SettingRows(help);
  }

  fields(...keys: string[]): HTMLElement[] {
    return keys.map(key => this.field(key));
  }

  field(key: string, label = NAMES[key]): HTMLElement {
    const { choices } = this.about(key);
    const options = choices.map(({ value, label: text }): [string, string] => [value, text]);
    const control = choices.length > 0 ? select([["", ""], ...options], "") : el("input", { autocomplete: "off" });
    const element = field(label, control);
    this.named.set(key, control);
    this.explain(key, control);
    control.addEventListener("input", () => this.refresh());
    return element;
  }

  control(key: string): Control {
    return this.named.get(key)!;
  }

  valueOf(key: string): string {
    return this.named.get(key)?.value.trim() ?? "";
  }

  onChange(listener: () => void): void {
    this.listeners.push(listener);
  }

  fill(settings: Assignment[]): void {
    for (const { key, value } of settings) {
      const control = this.named.get(key);
      if (control) {
        control.value = key === "name" ? unquoted(value) : value;
      }

      // A list takes only its own choices.
      if (!control?.value) {
        this.rows.add(key, value);
      }
    }
    this.refresh();
  }

  /** Fields that are disabled, as those of another question are, give nothing. */
  read(): Assignment[] {
    const filled = [...this.named].filter(
      ([key, control]) => this.valueOf(key) !== "" && !control.matches(":disabled"),
    );
    return [...filled.map(([key]) => assignment(key, this.valueOf(key))), ...this.rows.read()];
  }

  /** Call it when the defaults may have changed. */
  refresh(): void {
    this.named.forEach((control, key) => this.explain(key, control));
    this.listeners.forEach(listener => listener());
  }

  private about(key: string): SettingHelp {
    return this.help.find(setting => setting.key === key)!;
  }

  private explain(key: string, control: Control): void {
    const about = this.about(key);
    const byDefault = this.defaultOf(about);
    const choiceOf = (value: string) => about.choices.find(choice => choice.value === value);
    control.nextElementSibling!.textContent = choiceOf(control.value || byDefault)?.meaning ?? about.description;
    if (control instanceof HTMLInputElement) {
      control.placeholder = byDefault;
    } else {
      control.options[0].textContent = `(${choiceOf(byDefault)?.label ?? byDefault})`;
    }
  }
}

function unquoted(text: string): string {
  try {
    return text.startsWith('"') ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}
