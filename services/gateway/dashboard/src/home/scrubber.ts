import type { Plot } from "../charts/plot";
import type { Clock } from "../clock";
import { button, el } from "../dom";
import { clamp } from "../format";
import type { HomePage } from "../types";
import { Track } from "./track";

/** The controls that choose a step: a slider under the whole run, buttons, and a field for the time. */
export class Scrubber {
  readonly element: HTMLElement;
  private readonly slider: HTMLInputElement;
  private readonly field: HTMLInputElement;
  private readonly track: Track;

  constructor(
    plot: Plot,
    changes: HomePage["changes"],
    private readonly clock: Clock,
    heading: HTMLElement,
    move: (step: number) => void,
  ) {
    const day = 24 / clock.stepHours;
    const by = (steps: number) => move(clamp(this.slider.valueAsNumber + steps, 0, clock.steps - 1));
    const nudge = (sign: string, label: string, steps: number) =>
      button(sign, () => by(steps), { "aria-label": label, title: label });

    this.slider = el("input", { type: "range", min: 0, max: clock.steps - 1, "aria-label": "Time" });
    this.slider.addEventListener("input", () => by(0));
    this.slider.addEventListener("keydown", event => {
      if (event.key === "PageUp" || event.key === "PageDown") {
        event.preventDefault();
        by(event.key === "PageUp" ? day : -day);
      }
    });

    this.field = el("input", {
      type: "datetime-local",
      min: clock.localIso(0),
      max: clock.localIso(clock.steps - 1),
      "aria-label": "Go to time",
    });
    this.field.addEventListener("input", () => clock.stepsAt(this.field.value).slice(0, 1).forEach(move));
    this.field.addEventListener("blur", () => by(0));

    this.track = new Track(plot, changes, move);
    this.track.span(0, clock.steps);
    const controls = [
      nudge("«", "A day back", -day),
      nudge("‹", "A step back", -1),
      this.field,
      nudge("›", "A step on", 1),
      nudge("»", "A day on", day),
    ];
    this.element = el(
      "div",
      { class: "card scrubber" },
      el("div", { class: "heading" }, heading, el("div", { class: "picker" }, ...controls)),
      plot.element,
      this.slider,
    );
  }

  mark(step: number): void {
    this.slider.valueAsNumber = step;
    this.slider.setAttribute("aria-valuetext", this.clock.time(step));
    this.track.mark(step);
    if (document.activeElement !== this.field) {
      this.field.value = this.clock.localIso(step);
    }
  }
}
