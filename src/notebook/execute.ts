/** Runs one notebook in a process of its own, as a fresh kernel would. */
import { joinLines, withoutLivePage, type Notebook, type NotebookCell, type Output } from "./ipynb.js";
import type { CellEvent, Failure } from "./kernel/protocol.js";
import { startSession } from "./kernel/session.js";

/** @param shown Each display that has an id, which a later event may update. */
function outputsOf(events: readonly CellEvent[], count: number, shown: Map<string, Output>): Output[] {
  const outputs: Output[] = [];
  for (const event of events) {
    const last = outputs.at(-1);
    if (event.kind === "stream") {
      if (last?.output_type === "stream" && last.name === event.name) last.text += event.text;
      else outputs.push({ output_type: "stream", name: event.name, text: event.text });
    }
    if (!("message" in event)) continue;
    const { data, metadata, transient } = event.message;
    const output = withoutLivePage(event.kind === "result"
      ? { output_type: "execute_result", data, metadata, execution_count: count }
      : { output_type: "display_data", data, metadata, attachment: transient?.stopline });
    const earlier = event.kind === "update" ? shown.get(transient?.display_id ?? "") : undefined;
    if (earlier) Object.assign(earlier, output);
    else outputs.push(output);
    if (!earlier && transient?.display_id) shown.set(transient.display_id, output);
  }
  return outputs;
}

/**
 * @returns The notebook with new outputs.
 * @throws If a cell throws, has a type error, or ends the process.
 */
export async function execute(
  notebook: Notebook, folder: string, onCell: (count: number, total: number) => void,
): Promise<Notebook> {
  // A timer that an earlier cell set may still print: its output joins the cell that is running.
  const events: CellEvent[] = [];
  let onStray: (event: { failure: Failure }) => void;
  const stray = new Promise<{ failure: Failure }>((resolve) => { onStray = resolve; });
  const session = startSession(folder, (event) => {
    if (event.kind === "stray") onStray(event);
    else if (event.kind !== "progress") events.push(event);
  });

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
      const { failure } = await Promise.race([stray, session.ask("execute", source)]);
      if (failure) {
        const said = events.map((event) => (event.kind === "stream" && event.name === "stderr" ? event.text : "")).join("");
        throw new Error(`code cell ${count} failed. It begins: ${source.trim().split("\n")[0]}\n${said}${failure.name}: ${failure.message}`);
      }
      cells.push({ ...cell, execution_count: count, outputs: outputsOf(events.splice(0), count, shown) });
    }
  } finally {
    session.stop();
  }
  return { ...notebook, cells };
}
