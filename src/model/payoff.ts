import { sign, type Checked, type ParisianCase } from "./case.js";

/** Whether an Asian's running average has reached its barrier. */
export function averageKnocksOut(option: { barrier?: number; barrierType?: string }, average: number): boolean {
  if (option.barrier === undefined) return false;
  return option.barrierType === "up-and-out" ? average >= option.barrier : average <= option.barrier;
}

/** Whether a Parisian has already knocked in or out. With no window, touching the barrier is enough. */
export function isTriggered({ spot, barrier, barrierType, window, clock }: Checked<ParisianCase>): boolean {
  if (window > 0) return clock >= window;
  return barrierType.startsWith("up") ? spot >= barrier : spot <= barrier;
}

export function awaitsKnockIn(option: Checked): boolean {
  return option.contract === "parisian" && option.barrierType.endsWith("in") && !isTriggered(option);
}

/** What exercise now would pay: nothing for an option that is knocked out, or not yet knocked in. */
export function payoff(option: Checked): number {
  const pay = (difference: number) => Math.max(sign(option.side) * difference, 0);
  switch (option.contract) {
    case "vanilla":
      return pay(option.spot - option.strike);
    case "asian-fixed":
      return averageKnocksOut(option, option.average) ? 0 : pay(option.average - option.strike);
    case "asian-floating":
      return averageKnocksOut(option, option.average) ? 0 : pay(option.spot - option.average);
    case "lookback":
      return pay(option.spot - option.fraction * option.extremum);
    case "parisian":
      return isTriggered(option) === option.barrierType.endsWith("in") ? pay(option.spot - option.strike) : 0;
  }
}
