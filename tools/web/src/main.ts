import { Chooser } from "./chooser";
import { Controls } from "./controls";
import { byId, setText } from "./dom";
import { Downloads } from "./downloads";
import { Engine } from "./engine";
import { connectMenus } from "./menus";
import { Shelf } from "./shelf";
import { Workbench } from "./workbench";

async function start(): Promise<void> {
  const shelf = new Shelf();
  const bench = new Workbench(await Engine.start(), shelf.last());
  const controls = new Controls(bench);
  const downloads = new Downloads(bench);
  const chooser = new Chooser(bench, shelf);
  connectMenus();
  bench.onEdit = () => chooser.keep();
  bench.onDraw = () => {
    controls.draw();
    downloads.draw();
  };
  chooser.followFragment();
  performance.mark("ready");
}

start().catch((error: unknown) => {
  setText("status", `The workbench cannot start in this browser: ${String(error)}`);
  byId("status").className = "bad";
  throw error;
});
