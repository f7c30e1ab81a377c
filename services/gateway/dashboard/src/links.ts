type Query = Record<string, string | number | null | undefined>;

export const segment = encodeURIComponent;

/** Colons and commas are left as they are, so that an address reads well. */
export function query(values: Query): string {
  const pairs = Object.entries(values).flatMap(([name, value]) => (value == null ? [] : [`${name}=${segment(value).replace(/%3A|%2C/g, decodeURIComponent)}`]));
  return pairs.length === 0 ? "" : `?${pairs.join("&")}`;
}

export const links = {
  list: "#/",
  form: "#/new",
  run: (runId: string, values: Query = {}) => `#/runs/${segment(runId)}${query(values)}`,
  home: (runId: string, home: number, values: Query = {}) => `#/runs/${segment(runId)}/homes/${home}${query(values)}`,
  compare: (runIds: string[]) => `#/compare${query({ runs: runIds.join() })}`,
  report: (runIds: string[]) => `dashboard/report.html${query({ runs: runIds.join() })}`,
};

/** One showing of a view. */
export interface Visit {
  params: URLSearchParams;
  /** Aborted when the reader goes elsewhere. */
  signal: AbortSignal;
  /** Fills the page. The first call moves the keyboard's focus to it. */
  show(title: string, ...content: (Node | false | null | undefined)[]): void;
}
