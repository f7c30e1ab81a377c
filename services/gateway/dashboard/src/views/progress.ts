import { get, messageOf, post } from "../api";
import { button, el } from "../dom";
import { segment, type Visit } from "../links";
import type { RunCard } from "../types";
import { header, problem, synthetic } from "./parts";

// A stream for each run of a comparison would use up the few connections that a browser allows.
const POLL_MS = 400;

const SAYS: Record<RunCard["status"], string> = {
  preparing: "Copying the past",
  queued: "Waiting for its turn",
  running: "Running",
  finished: "Finished",
  failed: "Failed",
  cancelled: "Cancelled",
};

export const isActive = ({ status }: RunCard): boolean => status === "preparing" || status === "queued" || status === "running";

export const statusOf = (card: RunCard): string => (card.status === "running" ? `Running, ${Math.floor(100 * card.done)} %` : SAYS[card.status]);

export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await new Promise(resolve => setTimeout(resolve, ms));
  signal.throwIfAborted();
}

/** Shows the runs' progress for as long as any is unfinished. */
export async function untilFinished(runIds: string[], { signal, show }: Visit): Promise<RunCard[]> {
  const read = () => Promise.all(runIds.map(runId => get<RunCard>(`runs/${segment(runId)}`, signal)));
  const finished = () => cards.every(card => card.status === "finished");
  let cards = await read();
  if (finished()) {
    return cards;
  }

  const [{ title, scope }] = cards;
  const [trouble, away] = [problem(), problem()];
  const rows = cards.map(card => progressRow(card, trouble));
  const hint = el("p", { class: "scope" }, "The results open here when they are ready. A run goes on if you leave this page.");
  show(title, header(title, []), el("p", { class: "scope" }, scope), synthetic(cards[0].synthetic), el("div", { class: "card" }, ...rows.map(row => row.element)), trouble, away, hint);
  while (!finished()) {
    cards.forEach((card, index) => rows[index].update(card));
    await pause(cards.some(isActive) ? POLL_MS : 3 * POLL_MS, signal);
    try {
      cards = await read();
      away.textContent = "";
    } catch (error) {
      away.textContent = messageOf(error);
    }
  }
  return cards;
}

function progressRow({ runId, strategy }: RunCard, trouble: HTMLElement): { element: HTMLElement; update(card: RunCard): void } {
  const act = (label: string, verb: string) => button(label, () => {
    trouble.textContent = "";
    post(`runs/${segment(runId)}/${verb}`).catch(error => (trouble.textContent = messageOf(error)));
  });
  const [bar, status, cause] = [el("progress", { max: 1, "aria-label": `Progress of ${strategy}` }), el("span"), el("p", { class: "problem" })];
  const [cancel, resume] = [act("Cancel", "cancel"), act("Resume", "resume")];
  return {
    element: el("div", { class: "progress" }, el("strong", {}, strategy), bar, status, el("span", {}, cancel, resume), cause),
    update(card) {
      bar.value = card.done;
      status.textContent = statusOf(card);
      cancel.hidden = !isActive(card);
      resume.hidden = isActive(card) || card.status === "finished";
      const advice = card.status === "failed" ? `${card.error} Once the cause is mended, resume the run: its booked days are kept.` : "";
      if (cause.textContent !== advice) {
        cause.textContent = advice;
      }
    },
  };
}
