import type { FloatingAsianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const floatingAsianHansenJorgensen: Method<FloatingAsianCase> = {
  name: "hansen-jorgensen",
  refusal: () => ({ field: "method", value: "hansen-jorgensen", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
