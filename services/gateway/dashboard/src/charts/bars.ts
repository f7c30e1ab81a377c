import { el, styled } from "../dom";
import { extent } from "../format";
import type { Bar, Mark } from "../types";
import { figure } from "./plot";

/** A few labelled amounts, each as a bar from zero with its value beside it. */
export function bars(title: string, note: string, rows: Bar[], marks: Mark[] = []): HTMLElement {
  const ends = rows.flatMap(row => [row.value, ...(row.range ?? [])]);
  const [least, most] = extent([0, ...ends, ...marks.map(mark => mark.value)]);
  const share = (amount: number) => `${(100 * amount) / (most - least || 1)}%`;
  const span = (from: number, to: number) => ({
    left: share(Math.min(from, to) - least),
    width: share(Math.abs(to - from)),
  });
  const track = ({ value, colour, range = [] }: Bar) =>
    el(
      "span",
      { class: "track" },
      styled(el("i"), { ...span(0, value), background: colour }),
      range.length > 0 && styled(el("span", { class: "whisker" }), span(range[0], range[1])),
      styled(el("b"), span(0, 0)),
      ...marks.map(mark => styled(el("b", { class: "mark" }), span(mark.value, mark.value))),
    );
  const cells = rows.flatMap(row => [el("span", {}, row.label), track(row), el("strong", {}, row.text)]);
  const keys = marks.map(mark => el("span", {}, el("i", { class: "mark" }), mark.label));
  return figure(
    title,
    note,
    false,
    keys.length > 0 && el("div", { class: "legend" }, ...keys),
    el("div", { class: "bars" }, ...cells),
  );
}
