/** Runs one notebook in a process of its own, as a fresh kernel would. */
import { fork } from "node:child_process";
import { builtScript } from "./built.js";
import { joinLines, withoutLivePage, type Notebook, type NotebookCell, type Output } from "./ipynb.js";
import type { CellEvent, CellResult } from "./kernel/headless.js";

/** @param shown Each display that has an id, which a later event may update. */
function outputsOf(events: readonly CellEvent[], shown: Map<string, Output>): Output[] {
  const outputs: Output[] = [];
  for (const event of events) {
    const last = outputs.at(-1);
    if ("stream" in event) {
      if (last?.output_type === "stream" && last.name === event.stream) last.text += event.text;
      else outputs.push({ output_type: "stream", name: event.stream, text: event.text });
      continue;
    }
    const { data, metadata, transient } = event.display;
    const output = withoutLivePage({ output_type: "display_data", data, metadata, attachment: transient?.stopline });
    const earlier = event.update ? shown.get(transient?.display_id ?? "") : undefined;
    if (earlier) Object.assign(earlier, output);
    else outputs.push(output);
    if (!earlier && transient?.display_id) shown.set(transient.display_id, output);
  }
  return outputs;
}

/** What a failed cell wrote to standard error, without the stack inside the libraries. */
function complaint(events: readonly CellEvent[]): string {
  const text = events.map((event) => ("stream" in event && event.stream === "stderr" ? event.text : "")).join("");
  return text.replace(/^file:.*\n.*\n *\^+\n/, "").replace(/\n +at .*?(?=(?: \{)?$)/gm, "").trim();
}

/**
 * @returns The notebook with new outputs.
 * @throws If a cell throws, has a type error, or ends the process.
 */
export async function execute(
  notebook: Notebook, folder: string, onCell: (count: number, total: number) => void,
): Promise<Notebook> {
  const kernel = fork(builtScript("kernel/headless.js"), {
    cwd: folder, execArgv: [], serialization: "advanced", stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  const results: CellResult[] = [];
  let wake = () => {};
  const receive = (result: CellResult) => {
    results.push(result);
    wake();
  };
  const stopped = (why: unknown) => receive({ ok: false, events: [{ stream: "stderr", text: `The kernel stopped (${why}).` }] });
  kernel.on("message", receive).on("error", stopped).on("close", (code, signal) => stopped(signal ?? `status ${code}`));
  const stop = () => kernel.kill("SIGKILL");
  process.once("exit", stop);

  const isCode = (cell: NotebookCell) => cell.cell_type === "code" && joinLines(cell.source).trim() !== "";
  const total = notebook.cells.filter(isCode).length;
  const shown = new Map<string, Output>();
  const cells: NotebookCell[] = [];
  let count = 0;
  try {
    for (const cell of notebook.cells) {
      if (!isCode(cell)) {
        cells.push(cell.cell_type === "code" ? { ...cell, execution_count: null, outputs: [] } : cell);
        continue;
      }
      onCell(++count, total);
      const source = joinLines(cell.source);
      if (results.length === 0) {
        kernel.send(source);
        await new Promise<void>((resolve) => { wake = resolve; });
      }
      const { ok, events } = results.shift() as CellResult;
      if (!ok) throw new Error(`code cell ${count} failed. It begins: ${source.trim().split("\n")[0]}\n${complaint(events)}`);
      cells.push({ ...cell, execution_count: count, outputs: outputsOf(events, shown) });
    }
  } finally {
    process.off("exit", stop);
    stop();
  }
  return { ...notebook, cells };
}
