import { get, remove } from "../api";
import { button, el } from "../dom";
import { links, segment, type Showing } from "../links";
import { ASKS } from "../questions";
import type { Progress, RunGroup } from "../types";
import { deleteButton, linkButton, notice, problem, titleRow } from "./parts";
import { isActive, pause, statusOf } from "./progress";

// A longer group is folded, so that a sweep does not push everything else away.
const MOST_RUNS_UNFOLDED = 5;

export async function listView({ signal, show }: Showing): Promise<void> {
  let groups = await get<RunGroup[]>("runs", signal);
  if (groups.length === 0) {
    const text =
      "Ask with your own prices and meter data, or try the built-in synthetic year. What twin stores below the served folder also appears here.";
    const asks = Object.entries(ASKS).map(([ask, { question }]) => linkButton(question, links.form({ ask })));
    return show("Runs", notice("No runs yet", text, ...asks));
  }

  const list = new RunList();
  show("Runs", ...list.parts);
  list.show(groups);
  while (groups.some(group => statesOf(group).some(isActive))) {
    await pause(1000, signal);
    groups = await get("runs", signal);
    list.show(groups);
  }
}

const statesOf = ({ question, runs }: RunGroup): Progress[] => [
  ...(question ? [question] : []),
  ...runs.map(run => run.card),
];

const keyOf = ({ question, runs }: RunGroup): string => question?.id ?? runs[0].card.runId;

class RunList {
  readonly parts: HTMLElement[];
  private readonly list = el("div", { class: "runs" });
  private readonly search = el("input", { type: "search", placeholder: "Search", "aria-label": "Search the runs" });
  private readonly trouble = problem();
  private readonly nothing = el("p", { class: "scope", hidden: true }, "Nothing matches.");
  private readonly ticked = new Set<string>();
  private readonly compare = button("Compare ticked runs", () => this.open(links.compare), {
    title: "Tick two or more runs",
  });
  private readonly diff = button("Winners and losers", () => this.open(links.diff), {
    title: "Tick the run before, then the one after",
  });
  /** By key. A card is made anew only when its group changes, so that what the reader is doing in it stays. */
  private cards = new Map<string, { json: string; element: HTMLElement }>();

  constructor() {
    const ask = linkButton("Ask a question", links.form(), "button primary");
    this.parts = [titleRow("Runs", this.search, this.compare, this.diff, ask), this.trouble, this.list, this.nothing];
    this.search.addEventListener("input", () => this.refresh());
    this.list.addEventListener("change", ({ target }) => {
      const { checked, value } = target as HTMLInputElement;
      this.ticked[checked ? "add" : "delete"](value);
      this.refresh();
    });
  }

  show(groups: RunGroup[]): void {
    const entries = groups.map(group => {
      const json = JSON.stringify(group);
      const known = this.cards.get(keyOf(group));
      return [
        keyOf(group),
        known?.json === json ? known : { json, element: this.cardOf(group, known?.element) },
      ] as const;
    });
    const focused = document.activeElement;
    this.cards = new Map(entries);
    this.list.replaceChildren(...entries.map(([, card]) => card.element));
    if (focused instanceof HTMLElement && this.list.contains(focused)) {
      focused.focus({ preventScroll: true });
    }

    this.refresh();
  }

  private open(link: (runIds: string[]) => string): void {
    location.hash = link([...this.ticked]);
  }

  private refresh(): void {
    const words = this.search.value.toLowerCase().split(/\s+/);
    const cards = [...this.cards].map(([key, { element }]) => ({
      element,
      text: `${key} ${element.textContent}`.toLowerCase(),
    }));
    for (const { element, text } of cards) {
      element.hidden = !words.every(word => text.includes(word));
    }

    this.nothing.hidden = cards.some(({ element }) => !element.hidden);
    this.compare.disabled = this.ticked.size < 2;
    this.diff.disabled = this.ticked.size !== 2;
  }

  private async delete(group: RunGroup): Promise<void> {
    const runIds = group.runs.map(run => run.card.runId);
    const routes = group.question
      ? [`dashboard/questions/${segment(group.question.id)}`]
      : runIds.map(id => `v1/runs/${segment(id)}`);
    for (const route of routes) {
      await remove(route);
    }

    runIds.forEach(runId => this.ticked.delete(runId));
    this.show(await get("runs"));
  }

  private cardOf(group: RunGroup, earlier?: HTMLElement): HTMLElement {
    const { title, note, created, question, runs } = group;
    const first = runs.at(0)?.card;
    const tag = (text: string, style = "tag") => el("span", { class: style }, text);
    const tags = [
      question && tag(ASKS[question.kind].name.toLowerCase()),
      !question && runs.length > 1 && tag(`comparison of ${runs.length} strategies`),
      note && tag(note),
      first?.forkedAt && tag(`fork from ${first.forkedAt}`),
      first && first.synthetic.length > 0 && tag(`synthetic ${first.synthetic.join(", ")}`, "tag synthetic"),
      question && question.status !== "finished" && statusNote(question),
    ];
    const scope = new Set(runs.map(run => run.card.scope)).size === 1 && first?.scope;
    const started = `started ${new Date(created).toISOString().slice(0, 16).replace("T", " ")} UTC`;
    const rows = runs.map(run => this.rowOf(title, run));
    const open = earlier?.querySelector("details")?.open;
    return el(
      "article",
      { class: "card" },
      el(
        "div",
        { class: "heading" },
        el("div", { class: "tags" }, el("h2", {}, el("a", { href: linkOf(group) }, title)), ...tags),
        deleteButton(title, () => this.delete(group), this.trouble),
      ),
      el("p", { class: "scope" }, [scope, started].filter(Boolean).join(" · ")),
      ...(rows.length > MOST_RUNS_UNFOLDED
        ? [el("details", { open }, el("summary", {}, `${rows.length} runs`), ...rows)]
        : rows),
    );
  }

  private rowOf(title: string, { label, card }: RunGroup["runs"][number]): HTMLElement {
    const figures =
      card.cost === null
        ? [statusNote(card)]
        : [
            el("span", {}, el("strong", {}, card.cost), " per home"),
            el("span", {}, el("strong", {}, card.loss), " capacity lost"),
          ];
    const tick = el("input", {
      type: "checkbox",
      value: card.runId,
      checked: this.ticked.has(card.runId),
      "aria-label": `Compare ${title}, ${label}`,
    });
    return el("div", { class: "run" }, tick, el("a", { href: links.run(card.runId) }, label || "details"), ...figures);
  }
}

function statusNote(state: Progress): HTMLElement {
  return el("span", { class: `status ${state.status}` }, [statusOf(state), state.error].filter(Boolean).join(": "));
}

function linkOf({ question, runs }: RunGroup): string {
  if (question) {
    return links.question(question.id);
  }

  const runIds = runs.map(run => run.card.runId);
  return runIds.length > 1 ? links.compare(runIds) : links.run(runIds[0]);
}
