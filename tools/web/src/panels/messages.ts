// Errors, warnings and alarms, under the text.
import { byId, make, makeButton } from "../dom";
import type { Diagnostic } from "../protocol";

const labels = { error: "Error", warning: "Warning", info: "Note" };

export class MessagesPanel {
  private shown = "";

  constructor(private readonly onChoose: (diagnostic: Diagnostic) => void) {}

  show(diagnostics: Diagnostic[], alarm: string): void {
    const key = JSON.stringify([diagnostics, alarm]);
    if (key === this.shown) return;
    this.shown = key;
    const items = diagnostics.map((diagnostic) => this.item(diagnostic));
    if (alarm) {
      // The alarms of single processes come first, so a deadlock on the first line is all there is.
      const label = /^.*deadlock: no process/.test(alarm) ? "Deadlock" : "Alarm";
      items.unshift(
        make("li", "error", make("div", "", make("b", "", label), make("pre", "", alarm.trim()))),
      );
    }
    byId("messages").replaceChildren(...items);
  }

  private item(diagnostic: Diagnostic): HTMLElement {
    const { severity, line, message, hint } = diagnostic;
    const parts = [
      make("b", "", line > 0 ? `${labels[severity]}, line ${line}` : labels[severity]),
      make("span", "", message, make("span", "hint", hint && ` ${hint}`)),
    ];
    const body =
      line > 0
        ? makeButton("", () => this.onChoose(diagnostic), ...parts)
        : make("div", "", ...parts);
    return make("li", severity, body);
  }
}
