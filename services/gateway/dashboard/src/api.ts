// Paths are relative, so the dashboard also works below a proxy's prefix.

export const get = <T>(path: string, signal?: AbortSignal): Promise<T> => request(`dashboard/${path}`, { signal });

export const post = <T = { runId: string }>(path: string, body?: object): Promise<T> =>
  request(path, {
    method: "POST",
    ...(body && { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) }),
  });

export const send = <T>(path: string, file: File): Promise<T> => request(path, { method: "POST", body: file });

export const remove = (path: string): Promise<object> => request(path, { method: "DELETE" });

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

async function request<T>(path: string, init: RequestInit): Promise<T> {
  // An address that was opened with a password in it cannot be the base of a fetch.
  const response = await fetch(new URL(path, location.origin + location.pathname), init).catch(() => {
    throw new Error("The server does not answer. Check that it is running, then try again.");
  });
  if (response.ok) {
    return response.json();
  }

  const answer: { message?: string } = await response.json().catch(() => ({}));
  throw new Error(answer.message ?? `The server answered with status ${response.status}. Its log says why.`);
}
