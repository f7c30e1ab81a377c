import { get } from "../api";
import { furtherCharts } from "../charts/runs";
import { el } from "../dom";
import { links, query, segment, type Showing } from "../links";
import type { Report } from "../types";
import { download, header, linkButton, reportBody } from "./parts";
import { untilAnswered, untilFinished } from "./progress";

export const compareView = (showing: Showing): Promise<void> => chosenRunsView(showing, "report");

export const diffView = (showing: Showing): Promise<void> => chosenRunsView(showing, "diff");

/** A comparison, a sweep, a study, a hosting capacity or a difference that was asked for as a whole. */
export async function questionView(showing: Showing, id: string): Promise<void> {
  await untilAnswered(id, showing);
  const route = `questions/${segment(id)}/report`;
  const again = linkButton("Run again with changes", links.form({ question: id }));
  showAnswer(showing, await get(route, showing.signal), again, download("Download report", `${route}.html`));
}

async function chosenRunsView(showing: Showing, route: "report" | "diff"): Promise<void> {
  const runIds = (showing.params.get("runs") ?? "").split(",").filter(Boolean);
  const runs = query({ runs: runIds.join() });
  await untilFinished(runIds, showing);
  showAnswer(showing, await get(route + runs, showing.signal), download("Download report", `${route}.html${runs}`));
}

function showAnswer({ show }: Showing, report: Report, ...actions: HTMLElement[]): void {
  show(
    report.title,
    header(report.title, [], ...actions),
    reportBody(report, [...furtherCharts(report.charts), lookCloser(report)]),
  );
}

function lookCloser({ runs, charts }: Report): HTMLElement {
  const [first, ...others] = charts.runs;
  const row = (label: string, anchors: HTMLElement[]) =>
    anchors.length > 0 && el("div", { class: "actions" }, el("span", { class: "scope" }, label), ...anchors);
  return el(
    "section",
    { class: "further" },
    el("h2", {}, "Look closer"),
    row(
      "Open a run:",
      runs.map(({ runId, label }) => linkButton(label, links.run(runId))),
    ),
    row(
      `Drag through time, ${first?.label} against:`,
      others.map(({ runId, label }) => linkButton(label, links.home(first.runId, 0, { against: runId }))),
    ),
  );
}
