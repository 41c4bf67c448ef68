// Removes the .d.ts files that no entry point reaches. No user can import them, and each takes a block of disk.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import ts from "typescript";

export function pruneDeclarations() {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const reached = new Set(Object.values(exports).flatMap(({ types }) => (types ? resolve(types) : [])));
  for (const file of reached) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, "utf8")).importedFiles) {
      if (fileName.startsWith(".")) reached.add(join(dirname(file), fileName.replace(/\.js$/, ".d.ts")));
    }
  }
  for (const name of readdirSync("dist", { recursive: true })) {
    if (name.endsWith(".d.ts") && !reached.has(resolve("dist", name))) rmSync(join("dist", name));
  }
}
