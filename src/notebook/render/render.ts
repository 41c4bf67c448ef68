/**
 * Draws a figure synchronously. plotly.js is asynchronous, so it runs in a worker while this thread waits:
 * a cell needs no `await`, and its figures cannot arrive late or out of order.
 */
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from "node:worker_threads";
import { needPackages } from "../../tables/optional.js";
import { builtScript } from "../built.js";
import { plainFigure, type Spec } from "./spec.js";

/** A preview is a small PNG, for a notebook. */
export type Format = "svg" | "png" | "pdf" | "preview";

export interface Job {
  readonly figure: Spec;
  readonly format: Format;
  /** Millimetres. */
  readonly width: number;
  readonly height: number;
  /** Whether that height was asked for. Otherwise the page grows for a caption and a long legend. */
  readonly fixed?: boolean;
  /** plotly's pixels to a millimetre, which sets the size of the type. */
  readonly pixelsPerMm: number;
  readonly dpi: number;
}

export interface Drawing {
  readonly svg: string;
  /** Millimetres. */
  readonly height: number;
  /** The figure in the format that was asked for. */
  readonly bytes: Uint8Array;
}

export interface Request {
  readonly job: Job;
  readonly port: MessagePort;
  readonly done: Int32Array;
}

export type Reply = { drawing: Drawing } | { failure: string };

const PATIENCE_SECONDS = 300;
const PACKAGES = [
  "plotly.js-dist-min", "jsdom", "fontkit", "@expo-google-fonts/arimo", "@resvg/resvg-js", "pdfkit", "svg-to-pdfkit",
  "dejavu-fonts-ttf", "svg-path-properties", "@pdf-lib/upng", "png-chunks-encode", "png-chunks-extract",
];

let worker: Worker | undefined;

export function render({ figure: given, ...settings }: Job): Drawing {
  const figure = plainFigure(given);
  needPackages("Drawing a figure", PACKAGES);
  worker ??= new Worker(builtScript("render/watcher.js"), { execArgv: [] });
  worker.unref();
  const { port1, port2: port } = new MessageChannel();
  const done = new Int32Array(new SharedArrayBuffer(4));
  worker.postMessage({ job: { figure, ...settings }, port, done } satisfies Request, [port]);
  Atomics.wait(done, 0, 0, 1000 * PATIENCE_SECONDS);
  const reply = receiveMessageOnPort(port1)?.message as Reply | undefined;
  port1.close();
  if (!reply) {
    void worker.terminate();
    worker = undefined;
    throw new Error(`The figure was not drawn within ${PATIENCE_SECONDS} s. Draw fewer points.`);
  }
  if ("failure" in reply) throw new Error(`The figure was not drawn. ${reply.failure}`);
  return reply.drawing;
}
