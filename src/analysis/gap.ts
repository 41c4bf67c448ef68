/** How far an approximate method's price is from the exact one, in figures and in words. */
import type { Gap, Solved } from "../model/solution.js";

/** What a table says of an approximate price, since it does not pay for the exact one. */
export const UNMEASURED = "The error leaves out the gap to the exact price, which stopline verify measures.";

const brief = (value: number) => Number(Math.abs(value).toPrecision(2));

export function describeGap({ method, price, error }: { method?: string; price: number; error?: number }, gap: Gap) {
  if (Math.abs(gap.value) <= gap.error) {
    return `${method} is within ${brief(Math.abs(gap.value) + gap.error)} of the exact price, by ${gap.method}.`;
  }
  const exact = price - gap.value;
  const share = exact > gap.error ? ` (${brief((100 * gap.value) / exact)}%)` : "";
  const side = gap.value > 0 ? "above" : "below";
  const hidden = error !== undefined && error < Math.abs(gap.value) ? ` Its error, ${brief(error)}, leaves that out.` : "";
  return `${method} is ${brief(gap.value)}${share} ${side} the exact price, ${Number(exact.toPrecision(6))} ± ${brief(gap.error)} by ${gap.method}.${hidden}`;
}

/**
 * Gives an approximate solution its gap, and puts that in its warnings. The exact price can cost more than the
 * approximate one, so it is found when either is first read.
 */
export function withGap(solution: Solved, measure: () => Gap | undefined): Solved {
  let known: Pick<Solved, "gap" | "warnings"> | undefined;
  const find = () => {
    const gap = measure();
    const told = gap ? describeGap(solution, gap) : "No exact method could measure the gap to the true price.";
    const why = solution.warnings.findIndex((text) => text.startsWith(`${solution.method} is approximate`));
    const warnings = why < 0 ? [...solution.warnings, told]
      : solution.warnings.map((text, k) => (k === why ? `${text} ${told}` : text));
    return { gap, warnings };
  };
  const result = {
    ...solution,
    get warnings() { return (known ??= find()).warnings; },
    get gap() { return (known ??= find()).gap; },
  };
  // Node would print [Getter] for each.
  return Object.defineProperty(result, Symbol.for("nodejs.util.inspect.custom"), { value: () => ({ ...result }) });
}
