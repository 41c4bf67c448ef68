import type { VanillaCase } from "../../model/case.js";
import type { Method } from "../../model/method.js";

export const vanillaIntegral: Method<VanillaCase> = {
  name: "integral",
  refusal: () => ({ field: "method", value: "integral", reason: "is not implemented" }),
  exact: () => false,
  solve() {
    throw new Error("Not implemented.");
  },
};
