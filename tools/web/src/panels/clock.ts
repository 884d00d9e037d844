import { setText } from "../dom";
import { clockFace, grouped, seconds } from "../format";
import type { Machine } from "../protocol";

export function showClock(machine: Machine | null): void {
  const { computing, waiting, instructions } = machine ?? {
    computing: 0,
    waiting: 0,
    instructions: 0,
  };
  setText("time", `${clockFace(computing + waiting)} s`);
  setText("computing", `${seconds(computing)} s`);
  setText("waiting", `${seconds(waiting)} s`);
  setText("instructions", grouped(instructions));
}
