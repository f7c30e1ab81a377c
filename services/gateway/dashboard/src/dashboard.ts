// The dashboard's script: the address names the view.
import { messageOf } from "./api";
import { fitPlots } from "./charts/plot";
import { button, el } from "./dom";
import { homeView } from "./home/view";
import { links, type Showing } from "./links";
import { networkView } from "./network/view";
import { compareView, diffView, questionView } from "./views/answers";
import { filesView } from "./views/files";
import { formView } from "./views/form";
import { homesView } from "./views/homes";
import { listView } from "./views/list";
import { notice } from "./views/parts";
import { runView } from "./views/run";

const ROUTES: [RegExp, (showing: Showing, ...parts: string[]) => Promise<void>][] = [
  [/^\/?$/, listView],
  [/^\/new$/, formView],
  [/^\/compare$/, compareView],
  [/^\/diff$/, diffView],
  [/^\/files$/, filesView],
  [/^\/questions\/([^/]+)$/, questionView],
  [/^\/runs\/([^/]+)\/homes$/, homesView],
  [/^\/runs\/([^/]+)\/network$/, networkView],
  [/^\/runs\/([^/]+)$/, runView],
  [/^\/runs\/([^/]+)\/homes\/(\d+)$/, homeView],
];

const main = document.querySelector("main")!;
let current = new AbortController();

async function navigate(): Promise<void> {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const [path, search] = location.hash.slice(1).split("?");
  let shown = false;
  const show: Showing["show"] = (title, ...content) => {
    if (signal.aborted) {
      return;
    }

    document.title = `${title} · Twin`;
    const page = el("div", { class: "page", tabindex: -1 }, ...content);
    main.replaceChildren(page);
    main.removeAttribute("aria-busy");
    fitPlots();
    if (!shown) {
      shown = true;
      page.focus({ preventScroll: true });
      scrollTo(0, 0);
    }
  };

  main.setAttribute("aria-busy", "true");
  try {
    const [pattern, view] = ROUTES.find(([each]) => each.test(path)) ?? [];
    if (!pattern || !view) {
      throw new Error("There is no page at this address. Check it, or choose a run from the list.");
    }

    await view(
      { params: new URLSearchParams(search), signal, show },
      ...pattern.exec(path)!.slice(1).map(decodeURIComponent),
    );
  } catch (error) {
    show(
      "Cannot be shown",
      notice(
        "This page cannot be shown",
        messageOf(error),
        button("Try again", navigate),
        el("a", { class: "button", href: links.list }, "All runs"),
      ),
    );
  }
}

addEventListener("hashchange", navigate);
void navigate();
