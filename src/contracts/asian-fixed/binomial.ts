import type { FixedAsianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const fixedAsianBinomial: Method<FixedAsianCase> = {
  name: "binomial",
  refusal: () => ({ field: "method", value: "binomial", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
