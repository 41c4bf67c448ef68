/** Finds the notebook that a kernel serves, which Jupyter's protocol does not tell it. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { joinLines, readNotebook, type NotebookCell } from "../../ipynb.js";

/** The field of a request's metadata in which our script for the classic Notebook names the file. */
export const NOTEBOOK_FIELD = "stopline_notebook";

function cellsOf(path: string): NotebookCell[] {
  try {
    return readNotebook(path).notebook.cells;
  } catch {
    return [];
  }
}

export class Whereabouts {
  private readonly ids = new Set<unknown>();
  private readonly sources = new Set<unknown>();
  private named?: string;

  /** @param started The notebook that JupyterLab started the kernel for. It may have been renamed since. */
  constructor(private readonly folder: string, private readonly started = "") {}

  /** Notes a cell that is about to run, and the metadata of its request. */
  note(code: string, { cellId, [NOTEBOOK_FIELD]: named }: Record<string, unknown>): void {
    if (code.trim()) this.sources.add(code);
    if (cellId) this.ids.add(cellId);
    this.named = typeof named === "string" ? basename(named) : undefined;
  }

  /** @throws If it cannot tell, since a guess could replace another notebook's files. */
  find(): { folder: string; title: string } {
    const file = this.named ?? this.search();
    if (!file) throw new Error("the kernel cannot tell which notebook this is. Save the notebook, and run the cell again.");
    return { folder: this.folder, title: basename(file, ".ipynb") };
  }

  /** The notebook it started for, unless the cells have moved. Otherwise the one that holds most of them. */
  private search(): string | undefined {
    const notebooks = readdirSync(this.folder).filter((file) => file.endsWith(".ipynb")).map((file) => {
      const cells = cellsOf(join(this.folder, file));
      const ids = cells.filter(({ id }) => this.ids.has(id)).length;
      return { file, ids, score: ids + cells.filter(({ source }) => this.sources.has(joinLines(source))).length };
    }).sort((a, b) => b.score - a.score);
    const started = notebooks.find(({ file }) => file === basename(this.started));
    if (started && (started.ids > 0 || notebooks.every(({ ids }) => ids === 0))) return started.file;
    return notebooks[0]?.score > (notebooks[1]?.score ?? 0) ? notebooks[0].file : undefined;
  }
}
