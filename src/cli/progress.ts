/** Progress and notes, on standard error. */

/** Milliseconds between reports: a terminal's line is redrawn, and a log gets a new one. */
const TERMINAL_PACE = 250;
const LOG_PACE = { first: 2000, longest: 60_000 };

let drawn = false;

export function clearProgress(): void {
  if (drawn) process.stderr.write("\r\x1b[K");
  drawn = false;
}

/** Control characters in a user's cell must not reach the terminal. */
export function say(message: string): void {
  clearProgress();
  process.stderr.write(`stopline: ${message.replace(/(?!\n)\p{Cc}/gu, " ")}\n`);
}

export const countOf = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Reports until the returned function is called. A quick run shows nothing. */
export function showProgress(done: () => number, expected: () => number | undefined): () => void {
  const start = performance.now();
  const terminal = process.stderr.isTTY;

  function report(wait: number): void {
    const [count, total] = [done(), expected()];
    const seconds = (performance.now() - start) / 1000;
    const share = total && count > 0 ? Math.min(count / total, 0.99) : undefined;
    // At first, starting the threads would swamp the estimate.
    const left = share && seconds > 4 ? `, about ${duration(seconds / share - seconds)} left` : "";
    const outlook = share ? ` (${Math.floor(100 * share)}%)${left}` : "";
    const line = `${countOf(count, "row")} done in ${duration(seconds)}${outlook}`;
    if (terminal) {
      process.stderr.write(`\r${line}\x1b[K`);
      drawn = true;
    } else say(line);
    const next = terminal ? TERMINAL_PACE : Math.min(1.5 * wait, LOG_PACE.longest);
    timer = setTimeout(report, next, next);
  }

  let timer = setTimeout(report, terminal ? 2 * TERMINAL_PACE : LOG_PACE.first, LOG_PACE.first);
  return () => {
    clearTimeout(timer);
    clearProgress();
  };
}
