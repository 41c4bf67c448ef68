import type { FixedAsianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const fixedAsianClosedForm: Method<FixedAsianCase> = {
  name: "closed-form",
  refusal: () => ({ field: "method", value: "closed-form", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
