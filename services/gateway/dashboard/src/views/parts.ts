import { messageOf } from "../api";
import { drawChart } from "../charts/chart";
import { button, type Child, el } from "../dom";
import { links } from "../links";
import type { Assumption, Report, Table } from "../types";

export function header(title: string, trail: [label: string, href: string][], ...actions: Child[]): HTMLElement {
  const crumbs = [["Runs", links.list], ...trail].map(([label, href]) => el("a", { href }, label));
  return el(
    "header",
    {},
    el("nav", { class: "crumbs", "aria-label": "Trail" }, ...crumbs),
    titleRow(title, ...actions),
  );
}

export const titleRow = (title: string, ...actions: Child[]): HTMLElement =>
  el("div", { class: "heading" }, el("h1", {}, title), el("div", { class: "actions" }, ...actions));

export const notice = (title: string, text: string, ...actions: Child[]): HTMLElement =>
  el(
    "div",
    { class: "card notice" },
    el("h1", {}, title),
    el("p", {}, text),
    el("div", { class: "actions" }, ...actions),
  );

export const synthetic = (roles: string[]): HTMLElement | false =>
  roles.length > 0 && el("p", { class: "synthetic" }, `Synthetic inputs, not measurements: ${roles.join(", ")}`);

export const problem = (text = ""): HTMLElement => el("p", { class: "problem", role: "alert" }, text);

export const linkButton = (label: string, href: string, style = "button"): HTMLElement =>
  el("a", { class: style, href }, label);

export const download = (label: string, path: string): HTMLElement =>
  el("a", { class: "button", href: `dashboard/${path}`, download: true }, label);

export const facts = (items: Assumption[]): HTMLElement =>
  el("dl", { class: "assumptions" }, ...items.flatMap(({ about, text }) => [el("dt", {}, about), el("dd", {}, text)]));

/** Deletes at the second press, since nothing can be brought back. */
export function deleteButton(what: string, remove: () => Promise<unknown>, trouble: HTMLElement): HTMLElement {
  const ask = button("Delete", () => showChoice(true), { "aria-label": `Delete ${what}` });
  const keep = button("Keep", () => showChoice(false));
  const confirm = button(
    "Delete for good",
    async () => {
      confirm.disabled = true;
      trouble.textContent = "";
      await remove().catch(error => (trouble.textContent = messageOf(error)));
      confirm.disabled = false;
    },
    { class: "danger" },
  );
  const element = el("span", { class: "actions deleting" }, ask);
  function showChoice(asking: boolean): void {
    element.replaceChildren(...(asking ? [confirm, keep] : [ask]));
    (asking ? keep : ask).focus();
  }

  return element;
}

export function table({ caption, header: titles, rows, numeric }: Table): HTMLElement {
  const row = ([label, ...cells]: string[]) =>
    el(
      "tr",
      {},
      el("th", { class: label.startsWith(" ") && "part" }, label.trimStart()),
      ...cells.map(cell => el("td", {}, cell)),
    );
  const head = el("thead", {}, el("tr", {}, ...titles.map(title => el("th", {}, title))));
  return el(
    "div",
    { class: "card table", tabindex: 0 },
    el("table", { class: numeric && "numeric" }, el("caption", {}, caption), head, el("tbody", {}, ...rows.map(row))),
  );
}

/** A report's words and tables, around the charts and controls that the view supplies. */
export function reportBody(report: Report, middle: Child[]): HTMLElement {
  const tiles = report.tiles.map(({ label, value, note }) =>
    el("div", { class: "tile" }, el("span", {}, label), el("strong", {}, value), el("span", {}, note)),
  );
  const warned = report.warnings.length > 0;
  return el(
    "div",
    {},
    el("p", { class: "answer" }, report.answer),
    el("p", { class: "scope" }, report.scope),
    synthetic(report.synthetic),
    el("div", { class: "tiles" }, ...tiles),
    el(
      "div",
      { class: "grid lead" },
      drawChart(report.charts.lead),
      el("div", { class: "card" }, el("strong", {}, "What it assumes"), facts(report.assumptions)),
    ),
    ...middle,
    el("h2", {}, "Figures"),
    ...report.figures.map(table),
    warned && el("h2", {}, "Warnings"),
    warned && el("ul", { class: "warnings" }, ...report.warnings.map(text => el("li", {}, text))),
    el(
      "details",
      { class: "basis" },
      el("summary", {}, "Appendix: every setting, the inputs and the digests"),
      ...report.basis.map(table),
    ),
  );
}
