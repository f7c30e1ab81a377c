import { get, post } from "../api";
import { submitting } from "../forms/fields";
import { QuestionForm } from "../forms/questionForm";
import { links, segment, type Showing } from "../links";
import { type Ask, ASKS } from "../questions";
import type { Draft, SettingHelp, Upload } from "../types";
import { header } from "./parts";

export async function formView({ params, signal, show }: Showing): Promise<void> {
  const [help, kept, draft] = await Promise.all([
    get<SettingHelp[]>("settings", signal),
    get<Upload[]>("uploads", signal),
    draftOf(params, signal),
  ]);
  const asked = params.get("ask") ?? draft?.kind ?? "run";
  const form = new QuestionForm(help, kept, asked in ASKS ? (asked as Ask) : "run", draft);
  const start = async () => {
    const started = await post<{ runId: string | null; questionId: string }>("dashboard/start", await form.read());
    if (!signal.aborted) {
      location.hash = started.runId === null ? links.question(started.questionId) : links.run(started.runId);
    }
  };
  const title = draft ? "Run again with changes" : "Ask a question";
  show(
    title,
    header(title, []),
    submitting("Start", start, message => form.refused(message), ...form.parts),
  );
}

async function draftOf(params: URLSearchParams, signal: AbortSignal): Promise<Draft | undefined> {
  const runId = params.get("run");
  const questionId = params.get("question");
  if (runId !== null) {
    return get(`runs/${segment(runId)}/draft`, signal);
  }

  return questionId === null ? undefined : get(`questions/${segment(questionId)}/draft`, signal);
}
