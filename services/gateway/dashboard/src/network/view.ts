import { get, messageOf } from "../api";
import { Clock } from "../clock";
import { el } from "../dom";
import { range } from "../format";
import { select } from "../forms/fields";
import { Scrubber } from "../home/scrubber";
import { links, query, segment, type Showing } from "../links";
import { header, problem, synthetic, table } from "../views/parts";
import { untilFinished } from "../views/progress";
import { Drawing } from "./drawing";
import { hotSpot, Profile, voltsOverRun } from "./plots";
import type { NetworkPage, NetworkStep } from "./types";

// Browsers limit how often a page may change its address.
const ADDRESS_DELAY_MS = 200;

/** A feeder's network at the step on the slider, which starts at its weakest home's worst. */
export async function networkView(showing: Showing, runId: string): Promise<void> {
  const { params, signal } = showing;
  const [{ title }] = await untilFinished([runId], showing);
  const path = `runs/${segment(runId)}/network`;
  const page = await get<NetworkPage>(path + query({ feeder: params.get("feeder") }), signal);
  const read = (step: number) => get<NetworkStep>(`${path}/${page.feeder}/${step}`, signal);
  const clock = new Clock(page.clock);
  const at = params.get("at");
  const asked = at === null ? page.worstStep : clock.stepsAt(at).at(0);
  const trouble = problem(asked === undefined ? `${at} is not a time in this run. Choose one below.` : "");

  let wanted = asked ?? page.worstStep;
  let shown = wanted;
  let loading = false;
  let addressTimer = 0;
  const first = await read(wanted);
  const now = el("strong", { class: "now" });
  const summary = el("p", { class: "scope summary", role: "status" });
  const drawing = new Drawing(page, first.homeKw.length, home => links.home(runId, home, { at: clock.at(shown) }));
  const profile = new Profile(page, first);
  const scrubber = new Scrubber(voltsOverRun(page, clock, first), [], clock, now, move);
  const linkTo = (feeder: number) => links.network(runId, { feeder, at: clock.at(shown) });

  function show(step: NetworkStep): void {
    now.replaceChildren(`${clock.time(shown)} `, el("small", {}, clock.offset(shown)));
    summary.textContent = step.summary;
    drawing.show(step);
    profile.show(step);
  }

  /** Moves that come while a step is being read are skipped, except the last. */
  async function move(step: number): Promise<void> {
    wanted = step;
    scrubber.mark(step);
    if (loading) {
      return;
    }

    loading = true;
    try {
      while (shown !== wanted) {
        const next = wanted;
        const solved = await read(next);
        shown = next;
        show(solved);
      }
      trouble.textContent = "";
      clearTimeout(addressTimer);
      addressTimer = setTimeout(
        () => signal.aborted || history.replaceState(null, "", linkTo(page.feeder)),
        ADDRESS_DELAY_MS,
      );
    } catch (error) {
      trouble.textContent = messageOf(error);
    }
    loading = false;
  }

  const feeders = select(
    range(page.feeders).map(feeder => [`${feeder}`, `Feeder ${feeder}`]),
    `${page.feeder}`,
    "Feeder",
  );
  feeders.addEventListener("change", () => (location.hash = linkTo(Number(feeders.value))));
  scrubber.mark(wanted);
  show(first);
  showing.show(
    `Network · ${title}`,
    header("The network", [[title, links.run(runId)]], page.feeders > 1 && feeders),
    synthetic(page.synthetic),
    trouble,
    scrubber.element,
    summary,
    el("div", { class: "grid" }, drawing.element, profile.element, hotSpot(page, clock)),
    table(page.figures),
  );
}
