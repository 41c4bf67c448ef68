/** The TypeScript that makes a scene again with the library. */
import { unflatten } from "../../model/flat.js";
import { PATH_STEPS, type View } from "../view.js";
import { typedForm } from "./inputs.js";
import type { Scene } from "./scene.js";

function literal(value: unknown): string {
  if (typeof value === "number") return value === Infinity ? "Infinity" : typedForm(value).replace("/", " / ");
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const fields = Object.entries(value).map(([key, each]) => `${key}: ${literal(each)}`);
  return fields.length > 0 ? `{ ${fields.join(", ")} }` : "{}";
}

export function snippet({ curves, axis, horizon }: Scene, { paths, seed }: View): string {
  const entries = curves.filter(({ trace, role }) => trace || role === "current").map(({ label, flat }) => {
    const { option, options } = unflatten(flat);
    return `  {\n    label: ${literal(label)},\n    option: ${literal(option)},\n    options: ${literal(options)},\n  },`;
  });
  const { trace, flat } = curves[0];
  const slices = trace?.slices?.map(({ value }) => literal(value)) ?? [];
  const simulated = flat.maturity === Infinity ? `{ ...curves[0].option, maturity: ${literal(horizon)} }` : "curves[0].option";
  return [
    `import { ${paths > 0 ? "simulate, " : ""}solve, type Case, type SolveOptions } from "stopline";`,
    'import { boundaryFigure } from "stopline/figures";',
    "",
    "const cases: { label: string; option: Case; options: SolveOptions }[] = [", ...entries, "];",
    "const curves = cases.map(({ label, option, options }) => ({ label, option, solution: solve(option, options) }));",
    paths > 0 && `const paths = simulate(${simulated}, ${literal({ paths, seed, steps: PATH_STEPS })});`,
    slices.length > 0 && `const slices = [${slices.join(", ")}];`,
    `const figure = boundaryFigure(curves, ${literal({ asSpot: axis === "spot", shade: true })});`,
    "for (const { label, solution } of curves) console.log(label, solution.price);",
    "",
  ].filter((line) => line !== false).join("\n");
}
