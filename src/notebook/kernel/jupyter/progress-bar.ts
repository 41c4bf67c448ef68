import { randomUUID } from "node:crypto";
import type { Message } from "./wire.js";

/** A sweep that is over in less than this shows nothing. */
const PACE_MS = 500;

/** A bar under a cell while its sweeps run. All of a cell's sweeps share it, and it is blank once they end. */
export class ProgressBar {
  private id?: string;
  private timer?: NodeJS.Timeout;
  private start = 0;
  private done = 0;
  private total = 0;

  constructor(private readonly publish: Message["publish"]) {}

  /** A sweep that outlives its cell keeps its bar there. */
  newCell(): void {
    if (!this.timer) this.id = undefined;
  }

  set(done: number, total: number): void {
    [this.done, this.total] = [done, total];
    if (total > 0 && !this.timer) {
      this.start = performance.now();
      this.timer = setInterval(() => this.draw(), PACE_MS);
    } else if (total === 0 && this.timer) {
      clearInterval(this.timer);
      this.timer = undefined;
      // The classic Notebook ignores an update that has no data.
      if (this.id) this.show({ "text/plain": "" });
    }
  }

  private draw(): void {
    const { done, total } = this;
    const seconds = Math.round((performance.now() - this.start) / 1000);
    const text = `${done.toLocaleString("en")} of ${total.toLocaleString("en")} cases in ${seconds} s`;
    this.show({ "text/html": `<progress value="${done}" max="${total}"></progress> ${text}`, "text/plain": text });
  }

  private show(data: object): void {
    const type = this.id ? "update_display_data" : "display_data";
    this.publish(type, { data, metadata: {}, transient: { display_id: this.id ??= randomUUID() } });
  }
}
