import { get, messageOf, post } from "../api";
import { button, type Child, el } from "../dom";
import { segment, type Showing } from "../links";
import { ASKS } from "../questions";
import type { Progress, QuestionCard, RunCard, Status } from "../types";
import { header, problem, synthetic } from "./parts";

// A stream for each run of a comparison would use up the few connections that a browser allows.
const POLL_MS = 400;

const SAYS: Record<Status, string> = {
  preparing: "Copying the past",
  queued: "Waiting for its turn",
  running: "Running",
  elsewhere: "Left to the command that began it",
  finished: "Finished",
  failed: "Failed",
  cancelled: "Cancelled",
};

/** Something that takes time: what to call it, and the route below which it is cancelled and resumed. */
interface Work {
  label: string;
  route: string;
}

export const isActive = ({ status }: Progress): boolean =>
  status === "preparing" || status === "queued" || status === "running";

export const statusOf = ({ status, done }: Progress): string =>
  status === "running" ? `Running, ${Math.floor(100 * done)} %` : SAYS[status];

const isFinished = ({ status }: Progress): boolean => status === "finished";

export async function pause(ms: number, signal: AbortSignal): Promise<void> {
  await new Promise(resolve => setTimeout(resolve, ms));
  signal.throwIfAborted();
}

/** Shows the runs' progress for as long as any is unfinished. */
export async function untilFinished(runIds: string[], showing: Showing): Promise<RunCard[]> {
  const read = () => Promise.all(runIds.map(runId => get<RunCard>(`runs/${segment(runId)}`, showing.signal)));
  const cards = await read();
  if (!cards.every(isFinished)) {
    const [first] = cards;
    const works = cards.map(card => ({ label: card.strategy, route: `v1/runs/${segment(card.runId)}` }));
    await follow(
      showing,
      first.title,
      [el("p", { class: "scope" }, first.scope), synthetic(first.synthetic)],
      works,
      read,
    );
  }

  return cards;
}

export async function untilAnswered(id: string, showing: Showing): Promise<void> {
  const route = `questions/${segment(id)}`;
  const read = () => get<QuestionCard>(route, showing.signal);
  const card = await read();
  if (!isFinished(card)) {
    const { name, question } = ASKS[card.kind];
    await follow(showing, card.name ?? question, [], [{ label: name, route: `dashboard/${route}` }], async () => [
      await read(),
    ]);
  }
}

async function follow(
  { signal, show }: Showing,
  title: string,
  lines: Child[],
  works: Work[],
  read: () => Promise<Progress[]>,
): Promise<void> {
  const trouble = problem();
  const away = problem();
  const rows = works.map(work => progressRow(work, trouble));
  const hint = el(
    "p",
    { class: "scope" },
    "The results open here when they are ready. The work goes on if you leave this page.",
  );
  let states = await read();
  show(
    title,
    header(title, []),
    el("div", {}, ...lines),
    el("div", { class: "card" }, ...rows.map(row => row.element)),
    trouble,
    away,
    hint,
  );
  while (!states.every(isFinished)) {
    states.forEach((state, index) => rows[index].update(state));
    await pause(states.some(isActive) ? POLL_MS : 3 * POLL_MS, signal);
    try {
      states = await read();
      away.textContent = "";
    } catch (error) {
      away.textContent = messageOf(error);
    }
  }
}

function progressRow(
  { label, route }: Work,
  trouble: HTMLElement,
): { element: HTMLElement; update(state: Progress): void } {
  const act = (text: string, verb: string) =>
    button(text, () => {
      trouble.textContent = "";
      post(`${route}/${verb}`).catch(error => (trouble.textContent = messageOf(error)));
    });
  const bar = el("progress", { max: 1, "aria-label": `Progress of ${label}` });
  const status = el("span");
  const cause = el("p", { class: "problem" });
  const cancel = act("Cancel", "cancel");
  const resume = act("Resume", "resume");
  return {
    element: el(
      "div",
      { class: "progress" },
      el("strong", {}, label),
      bar,
      status,
      el("span", {}, cancel, resume),
      cause,
    ),
    update(state) {
      bar.value = state.done;
      status.textContent = statusOf(state);
      cancel.hidden = !isActive(state);
      resume.hidden = state.status !== "failed" && state.status !== "cancelled";
      const advice =
        state.status === "failed"
          ? `${state.error} Once the cause is mended, resume it: its booked days are kept.`
          : "";
      if (cause.textContent !== advice) {
        cause.textContent = advice;
      }
    },
  };
}
