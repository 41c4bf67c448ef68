import type { FloatingAsianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const floatingAsianBinomial: Method<FloatingAsianCase> = {
  name: "binomial",
  refusal: () => ({ field: "method", value: "binomial", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
