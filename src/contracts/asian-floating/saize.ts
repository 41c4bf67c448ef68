import type { FloatingAsianCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const floatingAsianSaize: Method<FloatingAsianCase> = {
  name: "saize",
  refusal: () => ({ field: "method", value: "saize", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
