// A menu for each open question, which stays once it is answered.

import { give, isGiven, withdraw } from "./answers.js";
import { element, labelled, menu, redraw } from "./dom.js";
import { replaced, state } from "./state.js";
import { capitalised } from "./words.js";

/** @param {import("./server.js").Question[]} open */
export function showQuestions(open) {
  const asked = (text) => open.find((question) => question.text === text);
  const earlier = state.questions.filter(({ text, answers }) => asked(text) || answers.some(isGiven));
  const all = [
    ...earlier.map((question) => asked(question.text) ?? question),
    ...open.filter(({ text }) => earlier.every((known) => known.text !== text)),
  ];
  const shown = all.map((question, position) => ({
    question,
    position,
    given: asked(question.text) ? -1 : question.answers.findIndex(isGiven),
  }));
  for (const [id, isOfBins] of [
    ["list-questions", false],
    ["bins-questions", true],
  ]) {
    const own = shown.filter(({ question }) => question.isOfBins === isOfBins);
    redraw(id, own, () => own.map(questionMenu));
  }
}

/** @param {{question: import("./server.js").Question, position: number, given: number}} shown `given` is -1 while it is open. */
function questionMenu({ question, position, given }) {
  const answer = (choice) => {
    question.answers.filter(isGiven).forEach(withdraw);
    if (choice) give(question.answers[Number(choice)]);
    const place = state.questions.findIndex(({ text }) => text === question.text);
    state.questions[place < 0 ? state.questions.length : place] = question;
    replaced();
  };
  const choices = [
    ["", "Choose…"],
    ...question.answers.map(({ meaning }, index) => [String(index), capitalised(meaning)]),
  ];
  const control = menu(choices, given < 0 ? "" : String(given), answer, { id: `question-${position}`, required: true });
  const heading = element("b", {}, given < 0 ? "Please decide" : "Decided");
  return element(
    "div",
    { className: `question ${given < 0 ? "open" : ""}` },
    heading,
    labelled(question.text, control),
  );
}
