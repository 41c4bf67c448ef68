import type { LookbackCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const lookbackClosedForm: Method<LookbackCase> = {
  name: "closed-form",
  refusal: () => ({ field: "method", value: "closed-form", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
