/** Publishes what cells put out, under the cell that ran last, and writes the files of their named outputs. */
import { join } from "node:path";
import { writeTogether } from "../../../tables/files.js";
import { filesOf } from "../../data-files.js";
import type { DisplayMessage } from "../../display.js";
import { dataFolder } from "../../folder.js";
import type { CellEvent } from "../protocol.js";
import { batchWrites } from "./batch.js";
import { forBrowser } from "./live-figure.js";
import { ProgressBar } from "./progress-bar.js";
import type { Whereabouts } from "./whereabouts.js";
import type { Message } from "./wire.js";

export class Outlet {
  private publish: Message["publish"] = () => {};
  private count = 0;
  private readonly writes = batchWrites((name, text) => this.publish("stream", { name, text }));
  private readonly bar = new ProgressBar((type, content) => this.send(type, content));
  /** While a silent request runs, all is dropped but its result. */
  private silence?: { result?: DisplayMessage };

  constructor(private readonly whereabouts: Whereabouts) {}

  begin(publish: Message["publish"], count: number): void {
    this.flush();
    this.bar.newCell();
    [this.publish, this.count] = [publish, count];
  }

  flush(): void {
    this.writes.flush();
  }

  async silently<Value>(run: () => Promise<Value>): Promise<[Value, DisplayMessage | undefined]> {
    const silence: { result?: DisplayMessage } = this.silence = {};
    const value = await run();
    this.silence = undefined;
    return [value, silence.result];
  }

  take(event: CellEvent): void {
    if (this.silence) {
      if (event.kind === "result") this.silence.result = event.message;
      if (event.kind === "progress" && event.total === 0) this.bar.set(0, 0);
    } else if (event.kind === "stream") this.writes.write(event.name, event.text);
    else if (event.kind === "progress") this.bar.set(event.done, event.total);
    else if (event.kind === "stray") {
      const { name, message, calls } = event.failure;
      this.writes.write("stderr", [`Nothing caught this. ${name}: ${message}`, ...calls, ""].join("\n"));
    } else {
      const { data, metadata, transient: { display_id } = {} } = event.message;
      const content = { data: forBrowser(data, metadata), metadata };
      if (event.kind === "result") return this.send("execute_result", { ...content, execution_count: this.count });
      this.send(event.kind === "update" ? "update_display_data" : "display_data", { ...content, transient: { display_id } });
      this.export(event.message);
    }
  }

  private send(type: string, content: object): void {
    this.flush();
    this.publish(type, content);
  }

  /** An output with no name is left to `stopline run`, since its number depends on the cells before it. */
  private export({ data, transient }: DisplayMessage): void {
    const { name, table } = transient?.stopline ?? {};
    if (!name || !table) return;
    try {
      const { folder, title } = this.whereabouts.find();
      writeTogether(filesOf(`${title}-${name}`, table, data).map(([file, text]) => [join(dataFolder(folder), file), text]));
    } catch (error) {
      this.writes.write("stderr", `The files of "${name}" were not written: ${(error as Error).message}\n`);
    }
  }
}
