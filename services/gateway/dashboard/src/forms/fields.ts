import { messageOf } from "../api";
import { type Child, el } from "../dom";
import { problem } from "../views/parts";

let fieldsMade = 0;

export function field(label: string, control: HTMLElement, hint?: string): HTMLElement {
  control.id = `field-${++fieldsMade}`;
  control.setAttribute("aria-describedby", `${control.id}-hint`);
  return el(
    "div",
    { class: "field" },
    el("label", { for: control.id }, label),
    control,
    el("small", { id: `${control.id}-hint` }, hint),
  );
}

export const asOptions = (values: string[]): [value: string, label: string][] => values.map(value => [value, value]);

export function select(options: [value: string, label: string][], chosen: string, label?: string): HTMLSelectElement {
  return el(
    "select",
    { "aria-label": label },
    ...options.map(([value, text]) => el("option", { value, selected: value === chosen }, text)),
  );
}

/** A form that is sent once at a time. A refusal shows beside its button, and all that was typed stays. */
export function submitting(
  label: string,
  send: () => Promise<void>,
  refused: (message: string) => void,
  ...content: Child[]
): HTMLFormElement {
  const submit = el("button", { class: "primary" }, label);
  const trouble = problem();
  const form = el("form", {}, ...content, trouble, submit);
  form.addEventListener("submit", async event => {
    event.preventDefault();
    submit.disabled = true;
    submit.textContent = "Sending…";
    trouble.textContent = "";
    try {
      await send();
    } catch (error) {
      trouble.textContent = messageOf(error);
      trouble.scrollIntoView({ block: "nearest" });
      refused(messageOf(error));
    }
    submit.disabled = false;
    submit.textContent = label;
  });
  return form;
}

export function homePicker(homes: number, home: number, linkTo: (home: number) => string): HTMLElement {
  const input = el("input", {
    type: "number",
    min: 0,
    max: homes - 1,
    value: home,
    required: true,
    "aria-label": `Home, from 0 to ${homes - 1}`,
  });
  const form = el("form", { class: "picker" }, input, el("button", {}, "Open home"));
  form.addEventListener("submit", event => {
    event.preventDefault();
    location.hash = linkTo(input.valueAsNumber);
  });
  return form;
}
