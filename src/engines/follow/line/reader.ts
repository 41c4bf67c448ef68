/** Reads a rule for the line: in y, and as seldom as it can, since a point of a solved surface may cost a march. */
import type { Checked } from "../../../model/case.js";
import type { Policy, Span } from "../../../model/course.js";
import { exercisesOf, gapBetween, regionAt } from "../rule.js";

export interface Reader {
  /** It is given a clock only where one runs. */
  region(time: number, clock?: number): Span | undefined;
  /** Whether it is read only on dates. */
  readonly isDated: boolean;
  readonly forestalls?: boolean;
}

/** The cells of a table over the life and the window. Edges move like roots of what is left of each. */
const [TIMES, CLOCKS, POWER] = [24, 10, 2.5];
/** An edge that moves by more than this share of the life's deviation across a cell may jump there. */
const STEEP = 0.25;

const blend = (a: Span, b: Span, share: number): Span => [
  a[0] === b[0] ? a[0] : a[0] + share * (b[0] - a[0]), a[1] === b[1] ? a[1] : a[1] + share * (b[1] - a[1]),
];

/** A surface, interpolated from a table that is filled as it is read. */
function tabulated({ maturity, volatility, law }: Checked, policy: Policy, window: number) {
  const steep = STEEP * Math.sqrt((volatility ** 2 + law.moments[1]) * maturity);
  const table = new Map<number, Span | undefined>();
  const corner = (i: number, j: number) => {
    const key = i * (CLOCKS + 1) + j;
    if (!table.has(key)) {
      table.set(key, regionAt(policy, maturity * (1 - (i / TIMES) ** POWER), window * (1 - (j / CLOCKS) ** POWER)));
    }
    return table.get(key);
  };
  return (time: number, clock: number) => {
    const u = TIMES * (1 - time / maturity) ** (1 / POWER), v = CLOCKS * Math.max(1 - clock / window, 0) ** (1 / POWER);
    const i = Math.min(Math.floor(u), TIMES - 1), j = Math.min(Math.floor(v), CLOCKS - 1);
    const a = corner(i, j), b = corner(i + 1, j), c = corner(i, j + 1), d = corner(i + 1, j + 1);
    if (!(a || b || c || d)) return undefined;
    const isSmooth = a && b && c && d && Math.max(gapBetween(a, b), gapBetween(a, c), gapBetween(a, d)) < steep;
    return isSmooth ? blend(blend(a, b, u - i), blend(c, d, u - i), v - j) : regionAt(policy, time, clock);
  };
}

/**
 * A rule is read once for each time, though both measures ask and each rung repeats the times of one below it.
 * @param window If given, a surface over a window this long is read from a table.
 */
export function readerOf(option: Checked, policy: Policy, window?: number): Reader {
  const known = new Map<number, Span | undefined>();
  const byClock = policy.isSurface && window ? tabulated(option, policy, window)
    : policy.isSurface || !policy.isSolved ? (time: number, clock: number) => regionAt(policy, time, clock) : undefined;
  const region = (time: number, clock?: number) => {
    if (byClock && clock !== undefined) return byClock(time, clock);
    if (!known.has(time)) known.set(time, regionAt(policy, time));
    return known.get(time);
  };
  return { region, isDated: exercisesOf(option, policy) !== undefined, forestalls: policy.forestalls };
}
