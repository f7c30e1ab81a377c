import { type Child, el } from "../dom";
import { links } from "../links";
import type { Report, Table } from "../types";

export function header(title: string, trail: [label: string, href: string][], ...actions: Child[]): HTMLElement {
  const crumbs = [["Runs", links.list], ...trail].map(([label, href]) => el("a", { href }, label));
  return el("header", {}, el("nav", { class: "crumbs", "aria-label": "Trail" }, ...crumbs), titleRow(title, ...actions));
}

export const titleRow = (title: string, ...actions: Child[]): HTMLElement =>
  el("div", { class: "heading" }, el("h1", {}, title), el("div", { class: "actions" }, ...actions));

export const notice = (title: string, text: string, ...actions: Child[]): HTMLElement =>
  el("div", { class: "card notice" }, el("h1", {}, title), el("p", {}, text), el("div", { class: "actions" }, ...actions));

export const synthetic = (roles: string[]): HTMLElement | false =>
  roles.length > 0 && el("p", { class: "synthetic" }, `Synthetic inputs, not measurements: ${roles.join(", ")}`);

export const problem = (text = ""): HTMLElement => el("p", { class: "problem", role: "alert" }, text);

export const downloadReport = (runIds: string[]): HTMLElement => el("a", { class: "button", href: links.report(runIds), download: true }, "Download report");

export function table({ caption, header: titles, rows, numeric }: Table): HTMLElement {
  const row = ([label, ...cells]: string[]) => el("tr", {}, el("th", { class: label.startsWith(" ") && "part" }, label.trimStart()), ...cells.map(cell => el("td", {}, cell)));
  const head = el("thead", {}, el("tr", {}, ...titles.map(title => el("th", {}, title))));
  return el("div", { class: "card table", tabindex: 0 }, el("table", { class: numeric && "numeric" }, el("caption", {}, caption), head, el("tbody", {}, ...rows.map(row))));
}

/** A report's words and tables, around the charts and controls that the view supplies. */
export function reportBody(report: Report, middle: Child[]): HTMLElement {
  const tiles = report.tiles.map(({ label, value, note }) => el("div", { class: "tile" }, el("span", {}, label), el("strong", {}, value), el("span", {}, note)));
  const warned = report.warnings.length > 0;
  return el(
    "div",
    {},
    el("p", { class: "answer" }, report.answer),
    el("p", { class: "scope" }, report.scope),
    synthetic(report.synthetic),
    el("div", { class: "tiles" }, ...tiles),
    ...middle,
    el("h2", {}, "Figures"),
    ...report.figures.map(table),
    warned && el("h2", {}, "Warnings"),
    warned && el("ul", { class: "warnings" }, ...report.warnings.map(text => el("li", {}, text))),
    el("details", { class: "basis" }, el("summary", {}, "Assumptions, inputs and digest"), ...report.basis.map(table)),
  );
}
