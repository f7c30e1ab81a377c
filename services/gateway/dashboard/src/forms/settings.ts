import { button, el } from "../dom";
import type { Assignment, SettingHelp } from "../types";
import { asOptions, field, select } from "./fields";

type Control = HTMLInputElement | HTMLSelectElement;

/** Fields for settings, described by the server's own catalogue. The server also does the checking. */
export class SettingFields {
  private readonly named = new Map<string, Control>();
  private readonly rows = new Set<{ key: HTMLInputElement; value: HTMLInputElement }>();
  private readonly showsPreset: boolean;

  /** Without showsPreset, an empty field stands for a value that stays as it is. */
  constructor(private readonly help: SettingHelp[], { showsPreset }: { showsPreset: boolean }) {
    this.showsPreset = showsPreset;
  }

  fields(labels: Record<string, string>): HTMLElement[] {
    return Object.entries(labels).map(([key, label]) => this.field(key, label));
  }

  field(key: string, label: string): HTMLElement {
    const { choices, description } = this.about(key)!;
    const control = choices.length > 0 ? select(asOptions(["", ...choices]), "") : el("input", { autocomplete: "off" });
    this.named.set(key, control);
    this.showDefaults();
    if (key === "preset") {
      control.addEventListener("change", () => this.showDefaults());
    }
    return field(label, control, description);
  }

  /** Any further settings, by key. */
  others(): HTMLElement {
    const list = el("div");
    const add = button("Add a setting", () => {
      const row = { key: el("input", { list: "setting-keys", required: true }), value: el("input", { required: true }) };
      const [keyField, valueField] = [field("Setting", row.key), field("Value", row.value)];
      row.key.addEventListener("input", () => {
        const about = this.about(row.key.value.trim());
        keyField.lastElementChild!.textContent = about?.description ?? "";
        valueField.lastElementChild!.textContent = about ? `It must be ${about.expected}.` : "";
        row.value.placeholder = about ? this.defaultOf(about) : "";
      });
      const element = el("div", { class: "setting" }, keyField, valueField, button("Remove", () => {
        this.rows.delete(row);
        element.remove();
        add.focus();
      }));
      this.rows.add(row);
      list.append(element);
      row.key.focus();
    });
    return el("div", { class: "others" }, el("datalist", { id: "setting-keys" }, ...this.help.map(({ key }) => el("option", { value: key }))), list, add);
  }

  read(): Assignment[] {
    const given = [...[...this.named].map(([key, { value }]) => [key, value.trim()]), ...[...this.rows].map(({ key, value }) => [key.value.trim(), value.value.trim()])];

    // A value is read as YAML, so a name is quoted to stay the text that was typed.
    return given.filter(([, value]) => value !== "").map(([key, value]) => ({ key, value: key === "name" ? JSON.stringify(value) : value, where: "the form", forEveryHome: true }));
  }

  private about(key: string): SettingHelp | undefined {
    return this.help.find(setting => setting.key === key);
  }

  private defaultOf({ presets }: SettingHelp): string {
    return this.showsPreset ? presets[this.named.get("preset")?.value || Object.keys(presets)[0]] : "unchanged";
  }

  private showDefaults(): void {
    for (const [key, control] of this.named) {
      const about = this.about(key)!;
      if (control instanceof HTMLInputElement) {
        control.placeholder = this.defaultOf(about);
      } else {
        control.options[0].textContent = this.showsPreset ? `default (${key === "preset" ? Object.keys(about.presets)[0] : this.defaultOf(about)})` : "unchanged";
      }
    }
  }
}
