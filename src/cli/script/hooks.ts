/** Node's module hooks for a user's TypeScript. Each serves `registerHooks`, which is synchronous, and `register`. */
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transform } from "sucrase";

type Next = (request: string, context: object) => unknown;

const isTypeScript = (url: string) => url.startsWith("file:") && /\.m?ts$/.test(new URL(url).pathname);

/** TypeScript lets "./model.js" and "./model" both mean model.ts. */
function sourceOf(request: string, parent: string): string | undefined {
  const url = new URL(request, parent).href;
  const written = [url, url.replace(/\.(m?)js$/, ".$1ts"), `${url}.ts`, `${url}/index.ts`];
  return written.find((each) => /\.\w+$/.test(each) && existsSync(new URL(each)));
}

/** A file outside any project that has installed Stopline gets this copy. */
function lent(request: string, parent: string): string | undefined {
  try {
    createRequire(parent).resolve("stopline/package.json");
    return undefined;
  } catch {
    return pathToFileURL(createRequire(import.meta.url).resolve(request)).href;
  }
}

export function resolve(request: string, context: { parentURL?: string }, next: Next): unknown {
  const { parentURL: parent = "" } = context;
  if (parent.startsWith("file:") && parent !== import.meta.url && /^stopline(\/|$)/.test(request)) {
    return next(lent(request, parent) ?? request, context);
  }
  const relative = isTypeScript(parent) && /^\.\.?\//.test(request);
  return next((relative && sourceOf(request, parent)) || request, context);
}

/** Every line keeps its number, so a stack points into the user's file. */
export function load(url: string, context: object, next: Next): unknown {
  if (!isTypeScript(url)) return next(url, context);
  const filePath = fileURLToPath(url);
  const { code } = transform(readFileSync(filePath, "utf8"), { transforms: ["typescript"], disableESTransforms: true, filePath });
  return { format: "module", source: code, shortCircuit: true };
}
