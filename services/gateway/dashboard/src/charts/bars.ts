import { el, styled } from "../dom";
import { extent } from "../format";
import { figure } from "./plot";

export interface Bar { label: string; value: number; colour: string }

/** A few labelled amounts, each as a bar from zero with its value beside it. */
export function bars(title: string, note: string, rows: Bar[], say: (value: number) => string): HTMLElement {
  const [least, most] = extent([0, ...rows.map(row => row.value)]);
  const share = (amount: number) => `${(100 * amount) / (most - least || 1)}%`;
  const cells = rows.flatMap(({ label, value, colour }) => [
    el("span", {}, label),
    el(
      "span",
      { class: "track" },
      styled(el("i"), { left: share(Math.min(value, 0) - least), width: share(Math.abs(value)), background: colour }),
      styled(el("b"), { left: share(-least) }),
    ),
    el("strong", {}, say(value)),
  ]);
  return figure(title, note, false, el("div", { class: "bars" }, ...cells));
}
