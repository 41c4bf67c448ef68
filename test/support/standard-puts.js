// The American puts of Andersen, Lake and Offengenden, "High-Performance American Option Pricing" (2015).

/** All 6,000. Each rate is moved by a different multiple of `nudge` × 10⁻⁹, so that none share a boundary. */
export function standardPuts(nudge = 1) {
  const puts = [];
  for (const rate of [0.02, 0.04, 0.06, 0.08, 0.1]) {
    for (const dividend of [0, 0.04, 0.08, 0.12]) {
      for (const spot of [25, 50, 80, 90, 100, 110, 120, 150, 175, 200]) {
        for (const maturity of [1 / 12, 0.25, 0.5, 0.75, 1]) {
          for (const volatility of [0.1, 0.2, 0.3, 0.4, 0.5, 0.6]) {
            puts.push({
              contract: "vanilla", side: "put", exercise: "american", spot, strike: 100, maturity,
              rate: rate + 1e-9 * nudge * puts.length, dividend, volatility,
            });
          }
        }
      }
    }
  }
  return puts;
}
