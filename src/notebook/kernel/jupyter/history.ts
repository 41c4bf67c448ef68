export interface HistoryRequest {
  hist_access_type: "tail" | "range" | "search";
  output?: boolean;
  n?: number;
  start?: number;
  stop?: number;
  /** With the wildcards * and ?. */
  pattern?: string;
  unique?: boolean;
}

/** The cells that this kernel has run, which a console recalls. Their outputs are not kept. */
export class History {
  private readonly cells: { line: number; code: string }[] = [];

  get count(): number {
    return this.cells.length;
  }

  add(code: string): void {
    this.cells.push({ line: this.count + 1, code });
  }

  find({ hist_access_type: access, output, n, start, stop, pattern = "*", unique }: HistoryRequest): unknown[] {
    const wildcards = pattern.replace(/[$()+.[\\\]^{|}]/g, "\\$&").replaceAll("?", ".").replaceAll("*", ".*");
    const wanted = new RegExp(`^${wildcards}$`, "s");
    const found = this.cells.filter(({ line, code }) => (access === "range"
      ? line >= (start ?? 0) && line < (stop ?? Infinity)
      : wanted.test(code) && !(unique && this.cells.slice(line).some((later) => later.code === code))));
    return found.slice(Math.max(0, found.length - (n ?? Infinity)))
      .map(({ line, code }) => [1, line, output ? [code, null] : code]);
  }
}
