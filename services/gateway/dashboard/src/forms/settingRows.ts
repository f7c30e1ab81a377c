import { button, el } from "../dom";
import type { Assignment, SettingHelp } from "../types";
import { field, select } from "./fields";
import { NAMES } from "./names";

interface Row {
  key: HTMLInputElement | HTMLSelectElement;
  value: HTMLInputElement;
}

let listsMade = 0;

/** A value is read as YAML, so a name is quoted to stay the text that was typed. */
export function assignment(key: string, value: string): Assignment {
  return { key, value: key === "name" ? JSON.stringify(value) : value, where: "the form", forEveryHome: true };
}

/** Any number of settings, a row for each. */
export class SettingRows {
  readonly element: HTMLElement;
  private readonly rows = new Set<Row>();
  private readonly list = el("div");
  private readonly listId = `setting-keys-${++listsMade}`;
  private readonly addButton: HTMLButtonElement;

  /** @param varied Whether a setting is chosen from a list and takes several values, as in a sweep. */
  constructor(
    private readonly help: SettingHelp[],
    private readonly varied = false,
  ) {
    const keys = help.map(({ key }) => el("option", { value: key }, NAMES[key]));
    this.addButton = button(varied ? "Vary another setting" : "Add a setting", () => this.add().focus());
    this.element = el(
      "div",
      { class: "others" },
      el("datalist", { id: this.listId }, ...keys),
      this.list,
      this.addButton,
    );
  }

  /** Returns the control that holds the key. */
  add(key = "", value = ""): HTMLElement {
    const row = { key: this.keyControl(key), value: el("input", { required: true, value }) };
    const keyField = field(this.varied ? "Setting to vary" : "Setting", row.key);
    const valueField = field(this.varied ? "Its values" : "Value", row.value);
    const explain = () => {
      const about = this.help.find(setting => setting.key === row.key.value.trim());
      const choices = about?.choices.map(choice => choice.value).join(",");
      const one = about ? `It must be ${about.expected}.` : "";
      const several = choices ? `Some of ${choices}` : "A list such as 3.7,7.4,11, or FROM:TO:STEP such as 0:1:0.25.";
      keyField.lastElementChild!.textContent = about?.description ?? "";
      valueField.lastElementChild!.textContent = this.varied ? several : one;
    };
    const remove = button("Remove", () => {
      this.rows.delete(row);
      element.remove();
      this.addButton.focus();
    });
    const element = el("div", { class: "setting" }, keyField, valueField, remove);
    row.key.addEventListener("input", explain);
    explain();
    this.rows.add(row);
    this.list.append(element);
    return row.key;
  }

  read(): Assignment[] {
    return [...this.rows].map(({ key, value }) => assignment(key.value.trim(), value.value.trim()));
  }

  private keyControl(key: string): Row["key"] {
    if (!this.varied) {
      return el("input", { list: this.listId, required: true, value: key });
    }

    const named = Object.entries(NAMES).filter(([each]) => each !== "name");
    const others = this.help.map(setting => setting.key).filter(each => !(each in NAMES));
    return select([...named, ...others.map((each): [string, string] => [each, each])], key || "ev.share");
  }
}
