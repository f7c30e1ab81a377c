import { get } from "../api";
import { runCharts } from "../charts/runs";
import { el } from "../dom";
import { links, query, type Visit } from "../links";
import type { Report } from "../types";
import { downloadReport, header, reportBody } from "./parts";
import { untilFinished } from "./progress";

export async function compareView(visit: Visit): Promise<void> {
  const runIds = (visit.params.get("runs") ?? "").split(",").filter(Boolean);
  await untilFinished(runIds, visit);
  const report = await get<Report>(`report${query({ runs: runIds.join() })}`, visit.signal);
  const { runs } = report.charts;
  const row = (label: string, anchors: HTMLElement[]) => el("div", { class: "actions" }, el("span", { class: "scope" }, label), ...anchors);
  const further = el(
    "section",
    { class: "further" },
    el("h2", {}, "Look closer"),
    row("Open a run:", runs.map(({ runId, label }) => el("a", { class: "button", href: links.run(runId) }, label))),
    runs.length > 1 && row(
      `Drag through time, ${runs[0].label} against:`,
      runs.slice(1).map(({ runId, label }) => el("a", { class: "button", href: links.home(runs[0].runId, 0, { against: runId }) }, label)),
    ),
  );
  visit.show(report.title, header(report.title, [], downloadReport(runIds)), reportBody(report, [...runCharts(runs), further]));
}
