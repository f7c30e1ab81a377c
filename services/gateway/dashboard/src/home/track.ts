import type { Plot } from "../charts/plot";
import { el, styled } from "../dom";
import { clamp } from "../format";
import type { HomePage } from "../types";

/** Makes a plot of steps a handle on time: it marks the chosen step and any forks, and dragging across it moves the step. */
export class Track {
  private readonly cursor = el("div", { class: "cursor" });
  private readonly forks = el("div");
  private from = 0;
  private to = 1;

  constructor(
    { overlay }: Plot,
    private readonly changes: HomePage["changes"],
    move: (step: number) => void,
  ) {
    const follow = ({ clientX }: PointerEvent) => {
      const { left, width } = overlay.getBoundingClientRect();
      move(clamp(Math.floor(this.from + ((clientX - left) / width) * (this.to - this.from)), this.from, this.to - 1));
    };
    overlay.classList.add("draggable");
    overlay.append(this.forks, this.cursor);
    overlay.addEventListener("pointerdown", event => {
      overlay.setPointerCapture(event.pointerId);
      follow(event);
    });
    overlay.addEventListener("pointermove", event => overlay.hasPointerCapture(event.pointerId) && follow(event));
  }

  span(from: number, to: number): void {
    this.from = from;
    this.to = to;
    const within = this.changes.filter(({ step }) => step >= from && step < to);
    this.forks.replaceChildren(
      ...within.map(({ step }) => styled(el("div", { class: "fork" }, "fork"), { left: this.share(step - from) })),
    );
  }

  mark(step: number): void {
    styled(this.cursor, { left: this.share(step - this.from), width: this.share(1) });
  }

  private share(steps: number): string {
    return `${(100 * steps) / (this.to - this.from)}%`;
  }
}
