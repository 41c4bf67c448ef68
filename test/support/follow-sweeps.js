// The seeded cases on which `follow` is audited, by name.
import { randomDatedCases } from "./dated-cases.js";
import { randomCases } from "./random-cases.js";

const SEED = 61;
const ONE_STATE = ["vanilla", "lookback", "asian-floating", "barrier"];

const american = (contract, count, law, seed = SEED) => (
  randomCases(contract, count, seed, law).map((option) => ({ ...option, exercise: "american" }))
);
const dated = (contract, count) => randomDatedCases(contract, count, SEED, ["bermudan", "bermudan", "american"]);
const hasJumps = ({ jumps }) => jumps?.rate > 0;

export const FOLLOW_SWEEPS = {
  ...Object.fromEntries(ONE_STATE.flatMap((contract) => [
    [contract, () => [...american(contract, 45), ...american(contract, 15, "kou")]],
    [`dated-${contract}`, () => dated(contract, 30)],
  ])),
  levy: () => ONE_STATE.flatMap((contract) => (
    ["vg", "nig", "cgmy"].flatMap((law, k) => american(contract, 3, law, SEED + 1 + k))
  )),
  "jumps-alone": () => ONE_STATE.flatMap((contract) => american(contract, 20).filter(hasJumps).slice(0, 2))
    .map((option) => ({ ...option, volatility: 0 })),
  ...Object.fromEntries(["parisian", "asian-fixed", "lookback-fixed"].map((contract) => (
    [contract, () => american(contract, contract === "parisian" ? 24 : 9)]
  ))),
};
