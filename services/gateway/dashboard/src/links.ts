type Query = Record<string, string | number | null | undefined>;

export const segment = encodeURIComponent;

/** Colons and commas are left as they are, so that an address reads well. */
export function query(values: Query): string {
  const pairs = Object.entries(values).flatMap(([name, value]) =>
    value == null ? [] : [`${name}=${segment(value).replace(/%3A|%2C/g, decodeURIComponent)}`],
  );
  return pairs.length === 0 ? "" : `?${pairs.join("&")}`;
}

export const links = {
  list: "#/",
  files: "#/files",
  form: (values: Query = {}) => `#/new${query(values)}`,
  run: (runId: string, values: Query = {}) => `#/runs/${segment(runId)}${query(values)}`,
  homes: (runId: string) => `#/runs/${segment(runId)}/homes`,
  home: (runId: string, home: number, values: Query = {}) => `#/runs/${segment(runId)}/homes/${home}${query(values)}`,
  network: (runId: string, values: Query = {}) => `#/runs/${segment(runId)}/network${query(values)}`,
  compare: (runIds: string[]) => `#/compare${query({ runs: runIds.join() })}`,
  diff: (runIds: string[]) => `#/diff${query({ runs: runIds.join() })}`,
  question: (id: string) => `#/questions/${segment(id)}`,
};

/** One showing of a view. */
export interface Showing {
  params: URLSearchParams;
  /** Aborted when the reader goes elsewhere. */
  signal: AbortSignal;
  /** Fills the page. The first call moves the keyboard's focus to it. */
  show(title: string, ...content: (Node | false | null | undefined)[]): void;
}
