import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { openLab } from "../../src/notebook/lab.js";
import { writeAtomic } from "../../src/tables/files.js";
import { project } from "./project.js";

afterEach(() => vi.unstubAllEnvs());

/** A project whose only `jupyter` has these front ends, and records how it was started. */
function withJupyter(frontEnds) {
  const root = project({ put: [] });
  writeFileSync(join(root, "jupyter"), `#!/bin/sh
here=\${0%/*}
case "$*" in
  --data-dir) echo "$here/user" ;;
  ${frontEnds.map((name) => `"${name} --version"`).join("|")}) echo 1.0 ;;
  *--version) exit 1 ;;
  *) printf '%s\\n' "$1" "$PWD" "$JUPYTER_PATH" > "$here/started" ;;
esac`, { mode: 0o755 });
  vi.stubEnv("PATH", root);
  vi.stubEnv("JUPYTER_PATH", "");
  return { root, started: () => readFileSync(join(root, "started"), "utf8").trim().split("\n") };
}

const posix = test.skipIf(process.platform === "win32");

test("without Jupyter, it says how to install it", async () => {
  const root = project({ put: [] });
  vi.stubEnv("PATH", root);
  await expect(openLab({ root })).rejects.toThrow("pip install jupyterlab");
});

posix.each([[["lab", "notebook"]], [["notebook"]]])("with %j, it registers the kernel and opens the first", async (names) => {
  const { root, started } = withJupyter(names);
  await openLab({ root });
  expect(started()).toEqual([names[0], expect.stringMatching(/notebooks$/), join(root, "user")]);
  expect(JSON.parse(readFileSync(join(root, "user/kernels/tslab/kernel.json"))).argv[0]).toBe(process.execPath);
});

posix("a tslab kernel of the user's own is kept, and ours is found first", async () => {
  const { root, started } = withJupyter(["lab"]);
  const theirs = join(root, "user/kernels/tslab/kernel.json");
  writeAtomic(theirs, '{ "display_name": "TypeScript" }');
  await openLab({ root });
  expect(readFileSync(theirs, "utf8")).toBe('{ "display_name": "TypeScript" }');
  expect(readFileSync(join(started()[2], "kernels/tslab/kernel.json"), "utf8")).toContain("Stopline");
});
