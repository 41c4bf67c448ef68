import { fileURLToPath } from "node:url";

/** The path of a compiled script of this folder, for a worker or a child process. It holds from src/ as from dist/. */
export const builtScript = (name: string): string => fileURLToPath(new URL(`../../dist/notebook/${name}`, import.meta.url));
