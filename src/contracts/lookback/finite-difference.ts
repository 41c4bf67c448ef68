import type { LookbackCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const lookbackFiniteDifference: Method<LookbackCase> = {
  name: "finite-difference",
  refusal: () => ({ field: "method", value: "finite-difference", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
