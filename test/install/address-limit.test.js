// Clusters limit a job's address space with ulimit -v, which leaves no room for WebAssembly's usual memories.
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { records, scratch } from "../cli/command.js";
import { built, shell } from "../support/shell.js";
import { FIRST_STUDY, LIMIT, NEED_KERNELS } from "./project.js";

describe.runIf(process.platform === "linux")("under ulimit -v of 8 GB", () => {
  test("the command gives the same digits, even when asked for more threads than fit", () => {
    const cwd = scratch();
    const [header, ...rows] = NEED_KERNELS.trim().split("\n");
    writeFileSync(join(cwd, "cases.csv"), [header, ...Array(4).fill(rows).flat()].join("\n"));
    const [free, limited] = ["stopline price cases.csv -q -w 1", `${LIMIT}; stopline price cases.csv -q -w 64`]
      .map((script) => shell(script, { cwd }));
    expect([limited.status, limited.stderr]).toEqual([0, ""]);
    expect(records(limited.stdout)).toHaveLength(4 * rows.length);
    expect(limited.stdout).toBe(free.stdout);
  });

  test("a program can start every kernel, with any size of memory that fits, and is told of one that does not", () => {
    const kernels = readdirSync("src", { recursive: true }).filter((name) => name.endsWith(".generated.ts"));
    const program = `import { kernelLoader } from ${built("numerics/webassembly.js")};
      let load;
      for (const file of [${kernels.map((name) => built(name.replace(/ts$/, "js")))}]) {
        load = kernelLoader((await import(file)).wasm);
        console.log([1, 2 ** 25 + 1, 2 ** 28].every((bytes) => load(bytes).memory.buffer.byteLength >= bytes));
      }
      const held = [1, 2, 3].map(() => load(3 * 2 ** 30));`;
    const { stdout, stderr } = shell(`${LIMIT}; program`, { program });
    expect(kernels.length).toBeGreaterThan(0);
    expect(stdout).toBe("true\n".repeat(kernels.length));
    expect(stderr).toContain("This case needs 3072 MB more than is in use, and ulimit -v allows 8192 MB in all. Raise");
  });

  test("the guide's first study saves its figure and table", () => {
    const cwd = scratch();
    writeFileSync(join(cwd, "first.ts"), FIRST_STUDY);
    expect(shell(`${LIMIT}; stopline run first.ts`, { cwd }).stderr).toBe("");
    expect(["boundary.pdf", "prices.tex"].filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
  });
});
