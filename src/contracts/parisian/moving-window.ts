import type { ParisianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const parisianMovingWindow: Method<ParisianCase> = {
  name: "moving-window",
  refusal: () => ({ field: "method", value: "moving-window", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
