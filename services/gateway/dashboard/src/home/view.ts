import { get, messageOf } from "../api";
import { section } from "../charts/runs";
import { Clock } from "../clock";
import { button, el } from "../dom";
import { homePicker } from "../forms/fields";
import { links, query, segment, type Showing } from "../links";
import type { HomePage, SettingHelp } from "../types";
import { facts, header, problem, synthetic, table } from "../views/parts";
import { untilFinished } from "../views/progress";
import { forkForm } from "./fork";
import { Scrubber } from "./scrubber";
import { Stage } from "./stage";
import { Steps } from "./steps";
import { outcomes, overview } from "./wholeRun";

// Browsers refuse an address that changes many times a second.
const ADDRESS_DELAY_MS = 150;

export async function homeView(showing: Showing, runId: string, homeText: string): Promise<void> {
  const { params, signal } = showing;
  const home = Number(homeText);
  const against = params.get("against");
  const at = params.get("at");
  const [{ title }] = await untilFinished([runId], showing);
  const path = `runs/${segment(runId)}/homes/${home}`;
  const [page, help] = await Promise.all([
    get<HomePage>(path + query({ against }), signal),
    get<SettingHelp[]>("settings", signal),
  ]);
  const clock = new Clock(page.clock);
  const asked = at === null ? undefined : clock.stepsAt(at).at(0);
  const trouble = problem(
    at !== null && asked === undefined ? `${at} is not a time in this run. Choose one below.` : "",
  );
  const stage = new Stage(
    page,
    clock,
    page.futures.map(future => new Steps(future.runId, home, clock, signal)),
    move,
  );
  const scrubber = new Scrubber(overview(page, clock), page.changes, clock, stage.heading, move);

  let wanted =
    asked ??
    page.changes.at(-1)?.step ??
    Math.min(clock.dayStarts[clock.days >> 1] + 18 / clock.stepHours, clock.steps - 1);
  let shown = wanted;
  let loading = false;
  let addressTimer = 0;
  const linkTo = (other: number) => links.home(runId, other, { at: clock.at(wanted), against });

  /** Moves that come while days are being read are skipped, except the last. */
  async function move(step: number): Promise<void> {
    const address = location.hash;
    wanted = step;
    scrubber.mark(step);
    clearTimeout(addressTimer);
    addressTimer = setTimeout(
      () => location.hash === address && !signal.aborted && history.replaceState(null, "", linkTo(home)),
      ADDRESS_DELAY_MS,
    );
    if (loading) {
      return;
    }

    loading = true;
    try {
      for (let next = wanted; shown !== wanted; next = wanted) {
        await stage.show(next);
        shown = next;
      }
      trouble.textContent = "";
    } catch (error) {
      trouble.textContent = messageOf(error);
    }
    loading = false;
  }

  await stage.show(shown);
  scrubber.mark(shown);
  const fork = forkForm(
    runId,
    help,
    stage.forkTime,
    () => clock.at(wanted),
    (forkId, from) => signal.aborted || (location.hash = links.home(forkId, home, { at: from })),
  );
  const actions = [
    page.homes > 1 && homePicker(page.homes, home, linkTo),
    el("a", { class: "button", href: `dashboard/${path}/steps.csv`, download: true }, "Download CSV"),
    button("Fork from here", () => fork.querySelector("select")!.focus(), { class: "primary" }),
  ];
  showing.show(
    `Home ${home}, ${title}`,
    header(
      `Home ${home}`,
      page.homes > 1
        ? [
            [title, links.run(runId)],
            ["Homes", links.homes(runId)],
          ]
        : [[title, links.run(runId)]],
      ...actions,
    ),
    synthetic([...new Set(page.futures.flatMap(future => future.synthetic))]),
    ...page.changes.map(({ step, text }) =>
      el("p", { class: "scope" }, `Forked at ${clock.time(step)}, with ${text}.`),
    ),
    trouble,
    scrubber.element,
    stage.element,
    el(
      "section",
      { class: "card about", "aria-label": "About this home" },
      el("h2", {}, "About this home"),
      facts(page.about),
    ),
    el("div", { class: "grid" }, stage.values, fork),
    section(page.futures.length > 1 ? "Both futures" : "The whole run", [
      el("div", { class: "stack" }, ...outcomes(page, clock)),
      table(page.figures),
    ]),
  );
}
