// Makes a clone ready to run: installs the packages if they are missing, and builds if they or the source changed.
// It runs before any package exists, so it imports only from Node.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

function sourceChangedAt() {
  const files = readdirSync("src", { recursive: true }).filter((file) => !file.endsWith(".generated.ts"));
  return Math.max(...files.map((file) => changedAt(`src/${file}`)));
}

const installedAt = () => changedAt("node_modules/.package-lock.json");

/** This is also `prepare`, which npm runs as it installs or packs, and before each `npx stopline` in a clone. */
function lacksPackages() {
  const { npm_lifecycle_event: script, npm_command: command } = process.env;
  if (script === "prepare") return command === "exec" && !existsSync("node_modules");
  return installedAt() < changedAt("package-lock.json");
}

if (lacksPackages()) execSync("npm ci --include=dev --include=optional", { stdio: "inherit" });
if (changedAt("dist/.built") < Math.max(sourceChangedAt(), installedAt())) {
  execSync("npm run build", { stdio: "inherit" });
}
