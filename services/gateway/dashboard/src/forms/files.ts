import { el } from "../dom";
import { asOptions, field, select } from "./fields";

/** A file to send with a run, and what its reader may need to be told. */
export class FileField {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement;
  private readonly details: HTMLDetailsElement;
  private readonly advice = el("p", { class: "problem" });
  private readonly options = {
    column: el("input"),
    unit: el("input"),
    zone: el("input"),
    dates: select([["", "as the file shows"], ...asOptions(["day-first", "month-first", "year-first"])], ""),
  };

  /** @param role As in the command line's flags, which the server's messages name. */
  constructor(private readonly role: string, label: string, hint: string, { multiple = false, plain = false } = {}) {
    const { column, unit, zone, dates } = this.options;
    this.input = el("input", { type: "file", multiple });
    this.details = el(
      "details",
      {},
      el("summary", {}, "Column, unit, zone, dates"),
      this.advice,
      field(`${label}: column`, column, "Part of the name of a column, area or user."),
      field(`${label}: unit`, unit, "Where the file does not say."),
      field(`${label}: zone`, zone, "Of times without an offset, if not the run's."),
      field(`${label}: dates`, dates),
    );
    this.element = el("div", {}, field(label, this.input, hint), !plain && this.details);
  }

  /** By name, so that homes take the same files whatever order the picker gave. */
  read(): Promise<object[]> {
    const options = Object.entries(this.options).map(([name, control]) => [name, control.value.trim()]).filter(([, value]) => value !== "");
    const files = [...(this.input.files ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1));
    return Promise.all(files.map(async file => ({ name: file.name, content: await base64Of(file), ...Object.fromEntries(options) })));
  }

  /** Bytes that are not UTF-8 are refused, since replacing them would change a name in silence. */
  async text(): Promise<string | undefined> {
    const file = this.input.files?.[0];
    try {
      return file && new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
    } catch {
      throw new Error(`${file?.name} cannot be read as text. Save it as UTF-8, and choose it again.`);
    }
  }

  /** A message that asks for a flag such as --prices-unit opens the field that stands for it. */
  openIfAskedFor(message: string): void {
    const asked = Object.entries(this.options).find(([name]) => message.includes(`--${this.role}-${name}`));
    this.advice.textContent = asked ? `Fill in the ${asked[0]} below. ${message}` : "";
    if (asked) {
      this.details.open = true;
      asked[1].focus();
    }
  }
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(";base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. If it has changed since you chose it, choose it again.`));
    reader.readAsDataURL(file);
  });
}
