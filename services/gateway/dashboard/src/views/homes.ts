import { get } from "../api";
import { button, el } from "../dom";
import { number } from "../format";
import { NAMES } from "../forms/names";
import { links, segment, type Showing } from "../links";
import type { HomeRow, Money, Report } from "../types";
import { download, header, reportBody } from "./parts";
import { untilFinished } from "./progress";

const ROWS_AT_A_TIME = 100;

interface Column {
  key: string;
  title: string;
  decimals?: number;
  factor?: number;
}

export async function homesView(showing: Showing, runId: string): Promise<void> {
  const [{ title }] = await untilFinished([runId], showing);
  const route = `runs/${segment(runId)}`;
  const [report, { homes }] = await Promise.all([
    get<Report>(`${route}/standouts`, showing.signal),
    get<{ homes: HomeRow[] }>(`${route}/homes`, showing.signal),
  ]);
  const actions = [
    download("Download CSV", `${route}/homes.csv`),
    download("Download report", `${route}/standouts.html`),
  ];
  const table = new HomeTable(runId, homes, columnsOf(homes, report.charts.money));
  showing.show(
    report.title,
    header("Homes that stand out", [[title, links.run(runId)]], ...actions),
    reportBody(report, [table.element]),
  );
}

/** The main figures, and whatever else tells the homes apart. */
function columnsOf(homes: HomeRow[], money: Money): Column[] {
  const differs = ({ key }: Column) => homes.some(home => JSON.stringify(home[key]) !== JSON.stringify(homes[0][key]));
  const settings = Object.keys(homes[0]).filter(key => key.includes(".") || key === "strategy");
  const traits = [
    { key: "feeder", title: "Feeder" },
    { key: "meter", title: "Meter" },
    { key: "driver", title: "Driver" },
    { key: "group", title: "Group" },
    { key: "tariff", title: "Tariff" },
    { key: "hasCar", title: "Car" },
    ...settings.map(key => ({ key, title: NAMES[key] ?? key })),
  ];
  return [
    { key: "home", title: "Home" },
    { key: "finalCostEur", title: `Final cost (${money.unit})`, decimals: 2, factor: money.perEur },
    { key: "loadKwh", title: "House uses (kWh)", decimals: 0 },
    { key: "peakImportKw", title: "Peak in (kW)", decimals: 1 },
    { key: "totalLossPct", title: "Capacity lost (%)", decimals: 2 },
    { key: "equivalentFullCycles", title: "Full cycles", decimals: 1 },
    { key: "missedPickups", title: "Missed pickups", decimals: 0 },
    ...traits.filter(differs),
  ];
}

function textOf(home: HomeRow, { key, decimals, factor = 1 }: Column): string {
  const value = home[key] ?? "";
  switch (typeof value) {
    case "number":
      return number(value * factor, decimals ?? 3, decimals ?? 0);
    case "boolean":
      return value ? "yes" : "no";
    case "string":
      return value;
    default:
      return JSON.stringify(value);
  }
}

/** Sorts by the column whose title is pressed, and keeps the rows that hold every word of the filter. */
class HomeTable {
  readonly element: HTMLElement;
  private readonly filter = el("input", {
    type: "search",
    placeholder: "Filter, such as a meter",
    "aria-label": "Filter the homes",
  });
  private readonly count = el("caption");
  private readonly body = el("tbody");
  private readonly more = button("Show more", () => this.draw(this.body.childElementCount + ROWS_AT_A_TIME));
  private readonly titles: HTMLElement[];
  private sorted: Column;
  private falling = true;

  constructor(
    private readonly runId: string,
    private readonly homes: HomeRow[],
    private readonly columns: Column[],
  ) {
    this.sorted = columns[1];
    this.titles = columns.map(column =>
      el(
        "th",
        {},
        button(column.title, () => this.sortBy(column)),
      ),
    );
    this.filter.addEventListener("input", () => this.draw());
    const table = el(
      "table",
      { class: "numeric homes" },
      this.count,
      el("thead", {}, el("tr", {}, ...this.titles)),
      this.body,
    );
    this.element = el(
      "section",
      {},
      el("div", { class: "heading" }, el("h2", {}, "Every home"), this.filter),
      el("div", { class: "card table", tabindex: 0 }, table, this.more),
    );
    this.draw();
  }

  private sortBy(column: Column): void {
    this.falling = column !== this.sorted || !this.falling;
    this.sorted = column;
    this.draw();
  }

  private compare(one: HomeRow, other: HomeRow): number {
    const { key } = this.sorted;
    const rising =
      typeof one[key] === "number" && typeof other[key] === "number"
        ? one[key] - other[key]
        : textOf(one, this.sorted).localeCompare(textOf(other, this.sorted), "en", { numeric: true });
    return this.falling ? -rising : rising;
  }

  private draw(most = ROWS_AT_A_TIME): void {
    const words = this.filter.value.toLowerCase().split(/\s+/).filter(Boolean);
    const traits = this.columns.filter(column => column.decimals === undefined);

    // A number must match a whole cell, or "1" would keep nearly every home.
    const holds = (home: HomeRow, word: string) =>
      traits.some(column => {
        const text = textOf(home, column).toLowerCase();
        return typeof home[column.key] === "number" ? text.replaceAll(",", "") === word : text.includes(word);
      });
    const kept = this.homes
      .filter(home => words.every(word => holds(home, word)))
      .sort((one, other) => this.compare(one, other));
    const row = (home: HomeRow) =>
      el(
        "tr",
        {},
        el("th", {}, el("a", { href: links.home(this.runId, home.home) }, `Home ${home.home}`)),
        ...this.columns.slice(1).map(column => el("td", {}, textOf(home, column))),
      );
    const order = this.falling ? "descending" : "ascending";
    this.titles.forEach((title, index) => (title.ariaSort = this.columns[index] === this.sorted ? order : null));
    this.body.replaceChildren(...kept.slice(0, most).map(row));
    this.count.textContent = `${number(kept.length, 0)} of ${number(this.homes.length, 0)} homes`;
    this.more.hidden = kept.length <= most;
  }
}
