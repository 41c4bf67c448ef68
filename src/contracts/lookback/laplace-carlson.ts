import type { LookbackCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const lookbackLaplaceCarlson: Method<LookbackCase> = {
  name: "laplace-carlson",
  refusal: () => ({ field: "method", value: "laplace-carlson", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
