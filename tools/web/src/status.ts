// The state of the run, in a few words.
import { counted, duration } from "./format";
import type { Session } from "./session";

export interface Status {
  text: string;
  tone: "plain" | "busy" | "good" | "bad";
}

const endings: Record<string, Status | undefined> = {
  reset: { text: "Reset: the tape is bad, or ran out", tone: "bad" },
  "waiting for ever": { text: "Waiting for ever", tone: "bad" },
  "input ended": { text: "Stopped: the input has ended", tone: "plain" },
};

const causes: Record<string, string | undefined> = {
  breakpoint: "Breakpoint",
  watchpoint: "Watchpoint",
};

export function statusOf({ machine, runner, diagnostics }: Session): Status {
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  if (!machine) return { text: counted(errors, "error"), tone: "bad" };
  if (runner.stop === "needsInput") return { text: "Waiting for you to type", tone: "busy" };
  if (runner.isMoving) {
    if (runner.request?.backward) return { text: "Going back", tone: "busy" };
    if (runner.request?.move === "seek") return { text: "Going forward", tone: "busy" };
    return { text: machine.loading ? "Reading the tape; Step skips it" : "Running", tone: "busy" };
  }

  const place = machine.line === null ? `address ${machine.ic}` : `line ${machine.line}`;
  if (machine.alarm !== null && machine.hasNucleus && machine.ending !== null) {
    return { text: "Not all processes have ended well", tone: "bad" };
  }
  if (machine.alarm !== null) return { text: `Alarm at ${place}`, tone: "bad" };
  if (machine.ending !== null) {
    if (errors > 0) return { text: `Stopped by ${counted(errors, "error")}`, tone: "bad" };
    if (machine.hasNextProgram) {
      return { text: `Program ${machine.program + 1} of the job has ended`, tone: "plain" };
    }
    const time = duration(machine.computing + machine.waiting);
    return endings[machine.ending] ?? { text: `Finished in ${time}, emulated`, tone: "good" };
  }
  if (machine.atBeginning) return { text: "Ready", tone: "plain" };
  return { text: `${causes[runner.stop ?? ""] ?? "Paused"} at ${place}`, tone: "plain" };
}
