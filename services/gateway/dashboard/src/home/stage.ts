import { figure } from "../charts/plot";
import type { Clock } from "../clock";
import { el } from "../dom";
import { clamp } from "../format";
import type { HomePage, StepRow } from "../types";
import { DayCharts } from "./days";
import { flowDiagram } from "./flows";
import type { Steps } from "./steps";
import { valueRows } from "./values";

const DAYS_SHOWN = 3;

/** Everything that shows the chosen step. It all changes at once, so no value ever stands under another step's time. */
export class Stage {
  readonly heading = el("h2", { class: "now" });
  readonly forkTime = el("span");
  readonly element: HTMLElement;
  readonly values: HTMLElement;
  private readonly days: DayCharts;
  private readonly diagrams: HTMLElement[];
  private readonly body = el("tbody");
  private firstStep = 0;
  private rowsOfRuns: StepRow[][] = [[]];

  constructor(
    page: HomePage,
    private readonly clock: Clock,
    private readonly steps: Steps[],
    move: (step: number) => void,
  ) {
    const labels = page.futures.map(future => future.label);
    this.days = new DayCharts(page, clock, move);
    this.diagrams = labels.map(() => el("div", { class: "flows" }));
    const figures = this.diagrams.map((diagram, run) =>
      figure(labels.length > 1 ? `Flows: ${labels[run]}` : "Flows", "kWh in this step", false, diagram),
    );
    this.element = el("div", { class: "stage" }, el("div", { class: "stack" }, ...figures), this.days.element);

    const head = el("thead", {}, el("tr", {}, ...["Value", ...labels].map(title => el("th", {}, title))));
    const caption = el("caption", {}, "This step, as twin replay prints it; the battery as at its end");
    this.values = el(
      "div",
      { class: "card table replay", tabindex: 0 },
      el("table", { class: "numeric" }, caption, head, this.body),
    );
  }

  /** The days shown stay put while the step is among them, so that they do not slide away under the pointer. */
  async show(step: number): Promise<void> {
    const { clock } = this;
    if (step < this.firstStep || step >= this.firstStep + this.rowsOfRuns[0].length) {
      const firstDay = clamp(clock.dayOf(step) - (DAYS_SHOWN >> 1), 0, Math.max(0, clock.days - DAYS_SHOWN));
      this.rowsOfRuns = await Promise.all(
        this.steps.map(steps => steps.read(firstDay, Math.min(firstDay + DAYS_SHOWN, clock.days))),
      );
      this.firstStep = clock.dayStarts[firstDay];
      this.days.show(this.firstStep, this.rowsOfRuns);
    }

    const rows = this.rowsOfRuns.map(each => each[step - this.firstStep]);
    this.days.mark(step);
    this.diagrams.forEach((diagram, run) => diagram.replaceChildren(...flowDiagram(rows[run], clock.stepHours)));
    this.body.replaceChildren(...valueRows(rows));
    this.forkTime.textContent = clock.time(step);
    const shown = el(
      "time",
      { datetime: rows[0].time, "data-step": step },
      `${clock.time(step)}–${clock.hour(step + 1)}`,
    );
    this.heading.replaceChildren(shown, " ", el("small", {}, `${clock.zone}, ${clock.offset(step)}`));
  }
}
