// Starts the engine, makes the parts of the page, and opens the first tape.
import { Chooser } from "./chooser";
import { Controls } from "./controls";
import { byId, setText } from "./dom";
import { Downloads } from "./downloads";
import { Engine } from "./engine";
import { Fragment } from "./fragment";
import { startGuide } from "./guide/guide";
import { Lessons } from "./lessons/lessons";
import { connectMenus } from "./menus";
import { Opener } from "./opener";
import { connectSettings } from "./settings";
import { Share } from "./share";
import { Shelf } from "./shelf";
import { mountViews } from "./views";
import { Workbench } from "./workbench";

async function start(): Promise<void> {
  const shelf = new Shelf();
  const bench = new Workbench(await Engine.start(), shelf.last());
  const fragment = new Fragment();
  const chooser = new Chooser(bench, shelf, fragment);
  new Controls(bench);
  new Opener(bench, chooser);
  new Downloads(bench);
  new Share(bench, chooser, shelf, fragment);
  connectSettings(bench);
  connectMenus();
  mountViews(bench);
  startGuide(bench, chooser, fragment);
  new Lessons(bench, chooser, fragment);
  chooser.start();
  performance.mark("ready");
}

start().catch((error: unknown) => {
  setText("status", `The workbench cannot start in this browser: ${String(error)}`);
  byId("status").className = "bad";
  throw error;
});
