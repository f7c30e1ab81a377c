import { get, remove } from "../api";
import { el } from "../dom";
import { number } from "../format";
import { RARE_INPUTS, USUAL_INPUTS } from "../forms/inputs";
import { links, type Showing } from "../links";
import type { Upload } from "../types";
import { deleteButton, header, linkButton, notice, problem } from "./parts";

export async function filesView(showing: Showing): Promise<void> {
  const uploads = await get<Upload[]>("uploads", showing.signal);
  if (uploads.length === 0) {
    const text = "The files that you choose in the form are kept here, so that you can use them again.";
    return showing.show(
      "Files",
      notice("No files yet", text, linkButton("Ask a question", links.form(), "button primary")),
    );
  }

  const trouble = problem();
  const row = ({ sha256, name, bytes, created, uses }: Upload) => {
    const usedAs = [...USUAL_INPUTS, ...RARE_INPUTS].filter(({ input }) => input in uses).map(({ label }) => label);
    const forget = () => remove(`dashboard/uploads/${sha256}`).then(() => filesView(showing));
    const about = `${usedAs.join(", ")} · ${number(Math.ceil(bytes / 1024), 0)} kB · sent ${created.slice(0, 10)}`;
    return el(
      "div",
      { class: "heading file" },
      el("div", {}, el("strong", {}, name), el("p", { class: "scope" }, about)),
      deleteButton(name, forget, trouble),
    );
  };
  const hint = el(
    "p",
    { class: "scope" },
    "A run holds what it read from its files, so deleting a file harms no finished run.",
  );
  showing.show("Files", header("Files", []), hint, trouble, el("div", { class: "card" }, ...uploads.map(row)));
}
