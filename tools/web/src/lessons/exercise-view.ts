// An exercise: the question, a way to answer it, the verdict, and a solution that opens on request.
import { make } from "../dom";
import { judge, judgePrintout, type Verdict } from "./answers";
import type { Exercise, Part } from "./lesson";
import type { Player } from "./player";

/** So much of a program's printout is quoted in the verdict. */
const longestQuote = 60;

/** Turns the numbered list that ends a question into radio buttons. */
function choicesFrom(list: Element | undefined): HTMLElement {
  const labels = [...(list?.children ?? [])].map((item, index) => {
    const radio = make("input");
    Object.assign(radio, { type: "radio", name: "answer", value: String(index + 1) });
    return make("label", "", radio, make("span", "", ...item.childNodes));
  });
  const group = make("div", "choices", ...labels);
  group.setAttribute("role", "radiogroup");
  group.setAttribute("aria-label", "Your answer");
  return group;
}

function answerField(): HTMLElement {
  const input = make("input");
  Object.assign(input, { name: "answer", autocomplete: "off", spellcheck: false });
  return make("label", "field", "Your answer", input);
}

async function verdictOnProgram(exercise: Exercise, player: Player): Promise<Verdict> {
  const outcome = await player.runStudentsProgram();
  if ("trouble" in outcome) return { isRight: false, feedback: outcome.trouble };
  const { printout } = outcome;
  const quote = printout.length > longestQuote ? `${printout.slice(0, longestQuote)}…` : printout;
  const { isRight, feedback } = judgePrintout(exercise, printout);
  return { isRight, feedback: `Your program printed ${quote || "nothing"}. ${feedback}` };
}

function verdictOnForm(exercise: Exercise, form: HTMLFormElement): Verdict {
  const answer = new FormData(form).get("answer");
  if (typeof answer === "string" && answer.trim() !== "") return judge(exercise, answer);
  const verb = exercise.form === "choice" ? "Choose" : "Write";
  return { isRight: false, feedback: `${verb} an answer first.` };
}

export function exerciseView(
  exercise: Exercise,
  player: Player,
  viewsOf: (parts: Part[]) => Element[],
): HTMLElement {
  const question = viewsOf(exercise.question);
  const form = make("form");
  if (exercise.form === "choice") form.append(choicesFrom(question.pop()));
  if (exercise.form === "answer") form.append(answerField());
  form.append(make("button", "button", exercise.form === "prints" ? "Check my program" : "Check"));

  const verdict = make("p", "verdict");
  verdict.setAttribute("role", "status");
  let checks = 0;
  const check = async () => {
    const thisCheck = ++checks;
    delete verdict.dataset.right;
    verdict.textContent =
      exercise.form === "prints" ? "Your program is running. Pause stops it." : "";
    const { isRight, feedback } =
      exercise.form === "prints"
        ? await verdictOnProgram(exercise, player)
        : verdictOnForm(exercise, form);
    if (thisCheck !== checks) return;
    verdict.textContent = feedback;
    verdict.dataset.right = String(isRight);
    verdict.scrollIntoView({ block: "nearest" });
  };
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    void check();
  });
  // A verdict on an earlier answer must not seem to be about the new one.
  form.addEventListener("input", () => (verdict.textContent = ""));

  const summary = make("summary", "", "Show the solution");
  const solution = make("details", "", summary, ...viewsOf(exercise.solution));
  const title = make("h4", "", exercise.title);
  return make("section", "lesson-exercise", title, ...question, form, verdict, solution);
}
