// Makes a clone ready to run: installs the packages if they are missing, and builds if the source changed.
// It runs before any package exists, so it imports only from Node.
import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function sourceChangedAt() {
  const files = readdirSync("src", { recursive: true }).filter((file) => !file.endsWith(".generated.ts"));
  return Math.max(...files.map((file) => changedAt(`src/${file}`)));
}

if (changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json")) {
  execSync("npm ci --include=dev --include=optional", { stdio: "inherit" });
}
if (changedAt("dist/.built") < sourceChangedAt()) {
  execSync("npm run build", { stdio: "inherit" });
}
