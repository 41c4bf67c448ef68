/** The panel: it holds the view, and redraws its parts when the view or an answer changes. */
import type { View } from "../../model/view.js";
import { LinkError, readLink, writeLink } from "../link.js";
import { carryOver } from "../move.js";
import { PRESETS } from "../presets.js";
import { differences, LIMITS } from "../view.js";
import { firstLink, fullLink, inNotebook, onNavigate, record } from "./address.js";
import { slotsOf } from "./cast.js";
import { frame, type Framed } from "./charts/index.js";
import { makeControls } from "./controls.js";
import { makeDetails } from "./details.js";
import { assign, html } from "./dom.js";
import { DARK, LIGHT } from "./ink.js";
import { makeReadout } from "./readout.js";
import { copy, download } from "./save.js";
import { compose, type Scene } from "./scene.js";
import { makeSlide } from "./slide.js";
import { snippet } from "./snippet.js";
import { Solver } from "./solver.js";
import { makeStage } from "./stage.js";
import type { Store } from "./store.js";
import { makeToolbar } from "./toolbar.js";

/** A preset keeps its name and caption while its axes are moved. */
const linkOf = (view: View) => writeLink({ ...view, limits: undefined, fit: undefined });
const PRESET_LINKS = PRESETS.map((preset) => linkOf(preset.view));
const script = document.getElementById("stopline")?.textContent ?? "";
const workerUrl = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
const WORKERS = Math.min(Math.max(navigator.hardwareConcurrency - 1 || 0, 2), 4);
const prefersDark = matchMedia("(prefers-color-scheme: dark)");

let view = PRESETS[0].view;
let scene: Scene | undefined;
let chart: Framed | undefined;
let dark = prefersDark.matches;
let request: number | undefined;
let whenSettled: ((scene: Scene, chart: Framed) => Promise<string>)[] = [];

const store: Store = { get view() { return view; }, change, refresh, refit, say: (text) => toolbar.say(text) };
const solver = new Solver(() => new Worker(workerUrl), refresh, WORKERS);
const banner = html("p", { class: "banner", role: "alert" });
const stage = makeStage(store);
const readout = makeReadout(() => details.reveal());
const slide = makeSlide(store);
const controls = makeControls(store, slide);
const details = makeDetails({
  swap({ flat, pin }) {
    if (pin === undefined) return change({ current: flat });
    open(carryOver(view, { ...view, current: flat, pins: view.pins.with(pin, view.current) }), true);
  },
  remove: ({ pin }) => change({ pins: view.pins.filter((_, index) => index !== pin) }, true),
});
const toolbar = makeToolbar({
  open: (preset) => open(preset.view, true),
  pin,
  download: (format) => afterRefining((...settled) => download(...settled, format)),
  copyCode: () => report(copy(snippet(compose(view, solver), inNotebook), "TypeScript")),
  copyLink: () => report(copy(fullLink(writeLink(view)), "link")),
  switchTheme: () => setDark(!dark),
});

function draw(): void {
  request = undefined;
  const ink = dark ? DARK : LIGHT;
  const preset = PRESETS[PRESET_LINKS.indexOf(linkOf(view))];
  const next = (scene = compose(view, solver, scene));
  if (slide.retreat(next)) return;
  const drawn = (chart = frame(next, ink, chart, stage.isHolding()));
  const warnings = [...new Set([...next.curves[0].value?.warnings ?? [], ...drawn.warnings ?? []])];
  assign(document.documentElement.dataset, { theme: dark ? "dark" : "light" });
  toolbar.update(preset);
  controls.update(next, drawn);
  readout.update(next, warnings.length);
  const needsHint = !preset || next.curves[0].value?.cut || view.rule;
  details.update(next, ink, warnings, [preset?.caption, needsHint && drawn.hint].filter(Boolean).join(" "));
  stage.update(next, drawn, ink);
  document.body.dataset.settled = String(next.settled);
  if (!next.settled) return;
  for (const action of whenSettled) report(action(next, drawn));
  whenSettled = [];
}

function refresh(): void {
  request ??= requestAnimationFrame(draw);
}

function refit(): void {
  chart = undefined;
  refresh();
}

function show(next: View): void {
  view = next;
  assign(banner, { textContent: "" });
  document.body.dataset.settled = "false";
  solver.show(slotsOf(view));
}

function change(part: Partial<View>, undoable = false): void {
  const next = carryOver(view, { ...view, ...part });
  if (next.limits?.xmin !== view.limits?.xmin || next.limits?.xmax !== view.limits?.xmax) refit();
  show(next);
  record(writeLink(view), undoable);
}

/** Shows a new view afresh: the sliders and the axes are fitted to it. */
function open(next: View, recorded: boolean): void {
  solver.forget();
  show(next);
  if (recorded) record(writeLink(view), true);
  scene = chart = undefined;
  controls.reset();
}

/** A damaged link stays in the address bar until the view is changed, so that it can be mended. */
function openLink(link: string): void {
  try {
    open(link.length > 1 ? readLink(link) : PRESETS[0].view, false);
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    open(view, false);
    banner.textContent = `${error.message} What you see below is not the link's view.`;
  }
}

function pin(): void {
  const { current, pins } = view;
  if (pins.some((each) => differences(each, current).length === 0)) return toolbar.say("This case is already pinned.");
  if (pins.length >= LIMITS.pins) return toolbar.say(`There is room for ${LIMITS.pins} pins. Remove one first.`);
  change({ pins: [...pins, current] });
  toolbar.say("Pinned. Now change a parameter to compare.");
}

function report(outcome: Promise<string>): void {
  outcome.then(toolbar.say, (error: Error) => toolbar.say(error.message));
}

/** A file never holds a coarse answer. */
function afterRefining(action: (typeof whenSettled)[number]): void {
  whenSettled.push(action);
  toolbar.say("The download starts when the curves are refined…", true);
  refresh();
}

function setDark(value: boolean): void {
  dark = value;
  refresh();
}

prefersDark.addEventListener("change", ({ matches }) => setDark(matches));
onNavigate(openLink);
document.body.prepend(toolbar.element, banner, html("main", {},
  controls.element, html("div", { class: "stage" }, readout.element, stage.element), details.element));
openLink(firstLink());
