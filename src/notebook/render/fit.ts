/** Lays a figure out so that none of its text is lost: long labels wrap, and a long legend or a caption gets room. */
import { plot } from "./plot.js";
import type { Spec } from "./spec.js";
import { textBox, visibleText } from "./typeset.js";
import { BREAK, wrap } from "./wrap.js";

interface Font {
  size?: number;
  weight?: string | number;
}

interface Title {
  text?: string;
  font?: Font;
  side?: string;
  subtitle?: Title;
}

/** The parts of a spec that hold text. */
interface Part {
  title?: Title;
  font?: Font;
  name?: unknown;
  showlegend?: boolean;
  orientation?: string;
  legend?: string;
  maxheight?: number;
  colorbar?: Part;
  marker?: Part;
}

type Layout = Part & Record<string, Part | undefined> & { margin?: object; annotations?: object[] };

/** Text above or below the page that plotly lays out. plotly sets it as an annotation, and it is then moved. */
interface Note {
  readonly text: string;
  readonly font: Font & { size: number };
  readonly align: "left" | "center";
}

/** plotly's own sizes: the base in pixels, and the rest in multiples of it. */
const FONT = 12, TITLE = 1.4, AXIS_TITLE = 1.2, LINE = 1.3;
const CAPTION = 0.9;
const PADDING = 8;
/** A legend's sample of a line, and the margins around an entry. */
const LEGEND_KEY = 56;
/** The share of the height that the title and the legend may take before the picture grows. */
const HEADING_SHARE = 0.25;
/** The least height for the axes with their ticks and title. */
const LEAST_FRAME = 48;
/** The share of a fixed height that a caption may take. One that needs more is added to it. */
const CAPTION_SHARE = 0.35;

const linesIn = (markup = "") => (markup ? markup.split(BREAK).length : 0);

const wrapIn = (text: string, pixels: number, font: Font | undefined, size: number) =>
  wrap(text, pixels / (font?.size ?? size), font?.weight === "bold" || Number(font?.weight) >= 600);

/** A title may be wrapped twice, and the second time starts from the same words. */
const unwrapped = new WeakMap<Title, string>();

/** @returns Whether it changed. */
function wrapTitle(part: Part | undefined, pixels: number, size: number): boolean {
  // plotly.js 3 ignores a title that is a bare string.
  const bare = typeof part?.title === "string";
  if (part && bare) part.title = { text: part.title as string };
  const title = part?.title, before = title?.text;
  if (title && typeof before === "string") {
    const words = unwrapped.get(title) ?? before;
    unwrapped.set(title, words);
    title.text = wrapIn(words, pixels, title.font, size);
  }
  return bare || title?.text !== before;
}

/** plotly misplaces a title of several lines, so such a title is taken from it, to be set above the page. */
function takeLongTitle(layout: Layout, width: number, size: number): Note | undefined {
  wrapTitle(layout, width - 2 * PADDING, TITLE * size);
  const { text = "", font, subtitle } = layout.title ?? {};
  wrapTitle({ title: subtitle }, width - 2 * PADDING, size);
  if (linesIn(text) < 2 && linesIn(subtitle?.text) < 2) return undefined;
  delete layout.title;
  layout.margin = { t: 3 * PADDING, ...layout.margin };
  const under = subtitle?.text ? [`<span style="font-size:${subtitle.font?.size ?? size}px">${subtitle.text}</span>`] : [];
  return { text: [text, ...under].join("<br>"), font: { size: TITLE * size, ...font }, align: "center" };
}

/**
 * plotly would give a long legend a scroll bar.
 * @returns The height of the entries if each had a row to itself.
 */
function wrapLegends(traces: readonly Part[], layout: Layout, width: number, size: number): number {
  let height = 0;
  for (const trace of traces) {
    const legend = layout[trace.legend ?? "legend"] ??= {};
    legend.maxheight = 1e5;
    const room = (legend.orientation === "h" ? 0.8 : 0.55) * width - LEGEND_KEY;
    if (typeof trace.name === "string") trace.name = wrapIn(trace.name, Math.max(room, 4 * size), legend.font, size);
    if (trace.showlegend !== false) height += LINE * size * linesIn(String(trace.name)) + PADDING / 2;
  }
  return height;
}

/** @returns Whether any changed. */
function wrapAxisTitles(traces: readonly Part[], layout: Layout, across: number, down: number, size: number): boolean {
  const axes = Object.keys(layout).filter((key) => /^[xy]axis\d*$/.test(key));
  const bars = [...traces, ...traces.map(({ marker }) => marker), layout.coloraxis].map((part) => part?.colorbar);
  return [
    ...axes.map((key) => wrapTitle(layout[key], key[0] === "x" ? across : down, AXIS_TITLE * size)),
    ...bars.map((bar) => wrapTitle(bar, bar?.title?.side === "right" ? down : across / 3, size)),
  ].includes(true);
}

function captionNote(caption: string | undefined, width: number, size: number): Note | undefined {
  const font = { size: CAPTION * size };
  return caption ? { text: wrap(caption, (width - 2 * PADDING) / font.size), font, align: "left" } : undefined;
}

const heightOf = (note?: Note) => (note ? Math.ceil(linesIn(note.text) * LINE * note.font.size) + PADDING : 0);

/** Moves the last annotation to a height on the page. */
function placeNote(svg: Element, { align }: Note, width: number, top: number): void {
  const annotation = [...svg.querySelectorAll("g.annotation")].at(-1), text = annotation?.querySelector("text");
  if (!annotation || !text) return;
  svg.append(text);
  annotation.remove();
  const box = textBox(text), left = align === "left" ? PADDING : (width - box.width) / 2;
  text.setAttribute("transform", `translate(${(left - box.left).toFixed(2)},${(top - box.top).toFixed(2)})`);
}

/** Sets the page, and shrinks the drawing if any text would still run off it. */
function setPage(svg: Element, width: number, from: number, to: number): void {
  const boxes = visibleText(svg), height = to - from;
  const left = Math.min(0, ...boxes.map((box) => box.left + 1));
  const top = Math.min(from, ...boxes.map((box) => box.top + 1));
  const right = Math.max(width, ...boxes.map((box) => box.right - 1));
  const bottom = Math.max(to, ...boxes.map((box) => box.bottom - 1));
  const scale = Math.max((right - left) / width, (bottom - top) / height);
  const [x, y, across, down] = [(left + right - scale * width) / 2, top, scale * width, scale * height]
    .map((value) => String(Number(value.toFixed(2))));
  svg.setAttribute("viewBox", `${x} ${y} ${across} ${down}`);
  const paper = svg.firstElementChild?.localName === "rect" ? svg.firstElementChild : undefined;
  for (const [name, value] of Object.entries({ x, y, width: across, height: down })) paper?.setAttribute(name, value);
}

/**
 * Sizes are in pixels.
 * @param fixed Whether `height` was asked for. Otherwise the page grows for the caption and a long legend.
 */
export async function fit(figure: Spec, width: number, height: number, fixed: boolean) {
  const spec = structuredClone(figure), layout = spec.layout as Layout, traces = spec.data as Part[];
  const size = layout.font?.size ?? FONT;
  const title = takeLongTitle(layout, width, size), caption = captionNote(spec.caption, width, size);
  const notes = [title, caption].flatMap((note) => (note ? { ...note, showarrow: false, xref: "paper", yref: "paper" } : []));
  layout.annotations = [...(layout.annotations ?? []), ...notes];
  const head = heightOf(title), foot = heightOf(caption);
  const entries = wrapLegends(traces, layout, width, size), line = layout.title?.text ? LINE * TITLE * size : 0;

  const cramped = () => new RangeError("Its height leaves no room for the axes beside its text. Give a greater height, or none.");
  let body = fixed ? height - head - (foot <= CAPTION_SHARE * height ? foot : 0) : height;
  if (body < Math.min(LEAST_FRAME, height)) throw cramped();
  wrapAxisTitles(traces, layout, width, body, size);
  if (!fixed) body += Math.ceil(Math.max(linesIn(layout.xaxis?.title?.text) - 1, 0) * LINE * AXIS_TITLE * size);

  // plotly fails if its margins leave nothing, so a legend that may be that long is first measured on a taller page.
  const trial = line + entries > 0.7 * body ? Math.ceil(body + line + entries) : body;
  const first = await plot(spec, width, trial);
  const tallest = (upright: boolean) =>
    Math.max(0, ...first.legends.map((one) => (one.upright === upright ? one.height : 0)));
  const heading = line + tallest(false), beside = tallest(true);
  if (fixed && (heading > Math.max(body - LEAST_FRAME, 0) || beside > body)) throw cramped();
  const overhang = beside > 0 ? beside - (first.frame.h - (trial - body)) : 0;
  if (!fixed) body += Math.ceil(Math.max(heading - HEADING_SHARE * height, overhang, 0));
  const second = body === trial ? first : await plot(spec, width, body), { frame } = second;
  // An axis title is centred on the frame, and may reach a little past its ends.
  const rewrapped = wrapAxisTitles(traces, layout, frame.w + 4 * PADDING, frame.h + 8 * PADDING, size);
  const { svg } = rewrapped ? await plot(spec, width, body) : second;

  if (caption) placeNote(svg, caption, width, body + PADDING / 2);
  if (title) placeNote(svg, title, width, PADDING - head);
  setPage(svg, width, -head, body + foot);
  return { svg, height: head + body + foot };
}
