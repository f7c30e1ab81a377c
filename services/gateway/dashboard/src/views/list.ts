import { get } from "../api";
import { button, el } from "../dom";
import { euros, percent } from "../format";
import { links, type Visit } from "../links";
import type { RunCard } from "../types";
import { notice, titleRow } from "./parts";
import { isActive, pause, statusOf } from "./progress";

export async function listView({ signal, show }: Visit): Promise<void> {
  let groups = await get<RunCard[][]>("runs", signal);
  const start = (label: string) => el("a", { class: "button primary", href: links.form }, label);
  if (groups.length === 0) {
    const text = "Start one with your own prices and meter data, or try the built-in synthetic year. Runs that twin stores below the served folder also appear here.";
    return show("Runs", notice("No runs yet", text, start("Start a run")));
  }

  const ticked = new Set<string>();
  const compare = button("Compare ticked runs", () => (location.hash = links.compare([...ticked])), { disabled: true, title: "Tick two or more runs" });
  const list = el("div", { class: "runs" });
  list.addEventListener("change", ({ target }) => {
    const { checked, value } = target as HTMLInputElement;
    ticked[checked ? "add" : "delete"](value);
    compare.disabled = ticked.size < 2;
  });

  show("Runs", titleRow("Runs", compare, start("New run")), list);
  for (;;) {
    const controls = () => [...list.querySelectorAll<HTMLElement>("a, input")];
    const focused = controls().indexOf(document.activeElement as HTMLElement);
    list.replaceChildren(...groups.map(group => groupOf(group, ticked)));
    controls()[focused]?.focus({ preventScroll: true });
    if (!groups.flat().some(isActive)) {
      return;
    }

    await pause(1000, signal);
    groups = await get("runs", signal);
  }
}

function groupOf(cards: RunCard[], ticked: Set<string>): HTMLElement {
  const [{ runId, title, scope, synthetic, created, forkedAt }] = cards;
  const href = cards.length > 1 ? links.compare(cards.map(card => card.runId)) : links.run(runId);
  const tags = [
    cards.length > 1 && el("span", { class: "tag" }, `comparison of ${cards.length} strategies`),
    forkedAt && el("span", { class: "tag" }, `fork from ${forkedAt}`),
    synthetic.length > 0 && el("span", { class: "tag synthetic" }, `synthetic ${synthetic.join(", ")}`),
  ];
  const started = `started ${new Date(created).toISOString().slice(0, 16).replace("T", " ")} UTC`;
  return el(
    "article",
    { class: "card" },
    el("div", { class: "tags" }, el("h2", {}, el("a", { href }, title)), ...tags),
    el("p", { class: "scope" }, [scope, started].filter(Boolean).join(" · ")),
    ...cards.map(card => rowOf(card, ticked.has(card.runId))),
  );
}

function rowOf(card: RunCard, checked: boolean): HTMLElement {
  const figures = card.finalCostEur === null || card.totalLossPct === null
    ? [el("span", { class: `status ${card.status}` }, [statusOf(card), card.error].filter(Boolean).join(": "))]
    : [el("span", {}, el("strong", {}, euros(card.finalCostEur)), " per home"), el("span", {}, el("strong", {}, percent(card.totalLossPct)), " capacity lost")];
  const tick = el("input", { type: "checkbox", value: card.runId, checked, "aria-label": `Compare ${card.title}, ${card.strategy}` });
  return el("div", { class: "run" }, tick, el("a", { href: links.run(card.runId) }, card.strategy || "details"), ...figures);
}
