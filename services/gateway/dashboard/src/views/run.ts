import { get, messageOf } from "../api";
import { feederCharts } from "../charts/feeder";
import { fitPlots } from "../charts/plot";
import { costAndWear, detail, section } from "../charts/runs";
import { el } from "../dom";
import { homePicker, select } from "../forms/fields";
import { extent, range } from "../format";
import { links, query, segment, type Showing } from "../links";
import type { ChartedRun, FeederLoad, Report } from "../types";
import { download, header, linkButton, problem, reportBody } from "./parts";
import { untilFinished } from "./progress";

export async function runView(showing: Showing, runId: string): Promise<void> {
  const [{ parentRunId, forkedAt }] = await untilFinished([runId], showing);
  const report = await get<Report>(`report${query({ runs: runId })}`, showing.signal);
  const [run] = report.charts.runs;
  const feeder = showing.params.get("feeder");
  const part = showing.params.get("part");
  const load = feeder === null ? run.feeder : await readFeeder(runId, feeder, part, showing.signal);
  showing.show(
    report.title,
    header(
      report.title,
      [],
      linkButton("Run again with changes", links.form({ run: runId })),
      download("Download report", `report.html${query({ runs: runId })}`),
      run.finalCostEur.length > 1 && linkButton("Which homes stand out?", links.homes(runId)),
      run.hasNetwork && linkButton("See the network", links.network(runId)),
      linkButton("Drag through time", links.home(runId, 0), "button primary"),
    ),
    parentRunId !== null &&
      el(
        "p",
        { class: "scope" },
        `A fork from ${forkedAt}. `,
        el("a", { href: links.compare([runId, parentRunId]) }, "Compare it with the original"),
      ),
    reportBody(report, [
      costAndWear(run, report.charts.money),
      ...detail(report.charts),
      homes(run),
      feeders(run, load, showing.signal),
    ]),
  );
}

function readFeeder(runId: string, feeder: string, part: string | null, signal: AbortSignal): Promise<FeederLoad> {
  return get(`runs/${segment(runId)}/feeders/${segment(feeder)}${query({ part })}`, signal);
}

function homes({ runId, finalCostEur, totalLossPct }: ChartedRun): HTMLElement | false {
  const [lowest, highest] = extent(finalCostEur);
  const notable = {
    "Lowest bill": finalCostEur.indexOf(lowest),
    "Median bill": finalCostEur.indexOf(finalCostEur.toSorted((a, b) => a - b)[finalCostEur.length >> 1]),
    "Highest bill": finalCostEur.indexOf(highest),
    "Most wear": totalLossPct.indexOf(extent(totalLossPct)[1]),
  };
  const shortcuts = Object.entries(notable).map(([why, home]) =>
    linkButton(`${why}: home ${home}`, links.home(runId, home)),
  );
  return (
    finalCostEur.length > 1 &&
    el(
      "section",
      {},
      el("h2", {}, "Open a home"),
      el(
        "div",
        { class: "actions" },
        ...shortcuts,
        homePicker(finalCostEur.length, 0, home => links.home(runId, home)),
      ),
    )
  );
}

function feeders(run: ChartedRun, first: FeederLoad, signal: AbortSignal): HTMLElement {
  const busiest = run.feeder.feeder;
  const feeder = select(
    range(first.feeders).map(each => [`${each}`, `Feeder ${each}${each === busiest ? " (busiest)" : ""}`]),
    `${first.feeder}`,
    "Feeder",
  );
  const part = select(
    first.parts.map((dates, each) => [`${each}`, dates]),
    `${first.part}`,
    "Period",
  );
  const trouble = problem();
  const controls = el(
    "div",
    { class: "actions" },
    trouble,
    first.feeders > 1 && feeder,
    first.parts.length > 1 && part,
  );
  const element = section(first.feeders > 1 ? "Feeders" : "The feeder", feederCharts(first), controls);
  controls.addEventListener("change", async () => {
    try {
      const load = await readFeeder(run.runId, feeder.value, part.value, signal);
      if (`${load.feeder}` === feeder.value && `${load.part}` === part.value) {
        trouble.textContent = "";
        element.lastElementChild!.replaceChildren(...feederCharts(load));
        fitPlots();
        history.replaceState(
          null,
          "",
          links.run(run.runId, { feeder: load.feeder, part: load.parts.length > 1 ? load.part : null }),
        );
      }
    } catch (error) {
      trouble.textContent = messageOf(error);
    }
  });
  return element;
}
