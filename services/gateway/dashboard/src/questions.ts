import type { QuestionKind } from "./types";

export type Ask = QuestionKind | "run";

/** What the dashboard can be asked, in the order in which it offers it. */
export const ASKS: Record<Ask, { name: string; question: string; how: string }> = {
  study: {
    name: "Study",
    question: "Is V2G worth it, and does it pay back?",
    how: "Runs every year of your prices against one-way charging.",
  },
  hosting: {
    name: "Hosting capacity",
    question: "How many cars does the street take?",
    how: "Adds cars until a limit gives way, with and without coordination.",
  },
  diff: {
    name: "Difference",
    question: "Which tariff is better, and who loses?",
    how: "Runs the same homes twice, and compares them one by one.",
  },
  run: {
    name: "Run",
    question: "What happens, and which homes stand out?",
    how: "One run, with a page for each home and each hour.",
  },
  compare: {
    name: "Comparison",
    question: "Which way of charging is best?",
    how: "Runs all five strategies on the same homes.",
  },
  sweep: {
    name: "Sweep",
    question: "How much does a setting matter?",
    how: "Runs each of its values against one-way charging.",
  },
};
