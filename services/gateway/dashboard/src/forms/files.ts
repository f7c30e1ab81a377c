import { messageOf, send } from "../api";
import { button, el } from "../dom";
import { query } from "../links";
import type { FileOptions, Upload, UploadUse } from "../types";
import { asOptions, field, select } from "./fields";

export interface FileInput {
  /** As the API's request names it. */
  input: string;
  /** As the server's messages name it, where that differs. */
  role?: string;
  label: string;
  hint: string;
  multiple?: boolean;
  /** It is no table of values over time, so it has no column, unit or zone. */
  plain?: boolean;
}

type Chosen = Pick<Upload, "sha256" | "name">;

/** The files of one input, new or kept on the server, and what their reader may need to be told. */
export class FileField {
  readonly element: HTMLElement;
  private readonly picker: HTMLInputElement;
  private readonly list = el("ul", { class: "chosen" });
  private readonly advice = el("p", { class: "problem" });
  private readonly details: HTMLDetailsElement;
  private readonly options = {
    column: el("input"),
    unit: el("input"),
    zone: el("input"),
    dates: select([["", "as the file shows"], ...asOptions(["day-first", "month-first", "year-first"])], ""),
    stamps: select([["", "as the file shows"], ...asOptions(["start", "middle", "end"])], ""),
  };
  private chosen: Chosen[] = [];
  private sending: Promise<void> = Promise.resolve();

  constructor(
    readonly about: FileInput,
    private readonly kept: Upload[],
  ) {
    const { label, hint, multiple, plain } = about;
    const { column, unit, zone, dates, stamps } = this.options;
    this.picker = el("input", { type: "file", multiple });
    this.picker.addEventListener("change", () => this.sendPicked());
    this.details = el(
      "details",
      {},
      el("summary", {}, "Column, unit, zone, dates"),
      this.advice,
      field(`${label}: column`, column, "Part of the name of a column, area or user."),
      field(`${label}: unit`, unit, "Where the file does not say."),
      field(`${label}: zone`, zone, "Of times without an offset, if not the run's."),
      field(`${label}: dates`, dates),
      field(`${label}: stamps`, stamps, "Where in its step a value's time lies."),
    );
    this.element = el("div", {}, field(label, this.picker, hint), this.keptList(), this.list, !plain && this.details);
  }

  /** Whether it takes several files. */
  set multiple(several: boolean) {
    this.picker.multiple = several;
  }

  /** Waits for the files that are on their way. */
  async read(): Promise<UploadUse[]> {
    await this.sending;
    const given = Object.entries(this.options).map(([name, control]) => [name, control.value.trim()]);
    const options = Object.fromEntries(given.filter(([, value]) => value !== ""));
    return this.chosen.map(({ sha256, name }) => ({ input: this.about.input, sha256, name, options }));
  }

  fill(files: UploadUse[]): void {
    const own = files.filter(file => file.input === this.about.input);
    this.choose(own.map(file => this.kept.find(upload => upload.sha256 === file.sha256) ?? file));
  }

  /** A message that asks for "the unit of the prices file" opens that field. */
  openIfAskedFor(message: string): void {
    const role = this.about.role ?? this.about.input;
    const asked = Object.entries(this.options).find(([name]) => message.includes(`the ${name} of the ${role} file`));
    this.advice.textContent = asked ? `Fill in the ${asked[0]} below. ${message}` : "";
    if (asked) {
      this.details.open = true;
      this.element.closest("details")?.setAttribute("open", "");
      asked[1].focus();
    }
  }

  private keptList(): HTMLElement | false {
    const { input, label } = this.about;
    const fitting = this.kept.filter(upload => input in upload.uses);
    const names = fitting.map(({ sha256, name }): [string, string] => [sha256, name]);
    const list = select([["", "or a file sent before…"], ...names], "", `${label}: a file sent before`);
    list.addEventListener("change", () => {
      this.add(fitting.filter(upload => upload.sha256 === list.value));
      list.value = "";
    });
    return fitting.length > 0 && list;
  }

  /** By name, so that homes take the same files whatever order the picker gave. */
  private sendPicked(): void {
    const files = [...(this.picker.files ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1));
    const note = el("li", {}, "Sending…");
    this.list.append(note);
    const sendAll = async () => {
      const sent: Upload[] = [];
      for (const file of files) {
        sent.push(await send(`dashboard/uploads${query({ name: file.name, input: this.about.input })}`, file));
      }
      this.add(sent);
    };

    // A failure stays until other files are chosen, so that nothing starts without these in silence.
    this.sending = this.sending.catch(() => {}).then(sendAll);
    this.sending
      .catch(error => note.replaceChildren(el("span", { class: "problem" }, messageOf(error))))
      .finally(() => (this.picker.value = ""));
  }

  private add(files: Upload[]): void {
    const isNew = (file: Chosen) => !files.some(added => added.sha256 === file.sha256 && added.name === file.name);
    this.choose(this.picker.multiple ? [...this.chosen.filter(isNew), ...files] : files);
  }

  private choose(files: (Chosen | Upload)[]): void {
    const last = files.at(-1);
    const remembered: FileOptions = (last && "uses" in last && last.uses[this.about.input]) || {};
    for (const [name, control] of Object.entries(this.options)) {
      control.value ||= remembered[name] ?? "";
    }

    this.chosen = files;
    const without = (file: Chosen) => () => this.choose(files.filter(other => other !== file));
    const item = (file: Chosen) =>
      el("li", {}, el("span", {}, file.name), button("×", without(file), { "aria-label": `Leave out ${file.name}` }));
    this.list.replaceChildren(...files.map(item));
  }
}

/** Bytes that are not UTF-8 are refused, since replacing them would change a name in silence. */
export async function textOf(file: File): Promise<string> {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(await file.arrayBuffer());
  } catch {
    throw new Error(`${file.name} cannot be read as text. Save it as UTF-8, and choose it again.`);
  }
}
