// Compiles each AssemblyScript kernel, NAME.as.ts, to NAME.generated.ts. The bytes are embedded in a module so that
// the core loads synchronously, and alike in Node, a bundler and a web worker. A NAME.part.as.ts is only imported.
import { readdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { widen } from "./widen.js";

const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort="];

export async function buildKernels() {
  for (const file of readdirSync("src", { recursive: true }).filter((name) => /(?<!\.part)\.as\.ts$/.test(name))) {
    let bytes;
    const { error, stderr } = await asc.main([`src/${file}`, "--outFile", "kernel.wasm", ...FLAGS], {
      writeFile: (_, contents) => { bytes = contents; },
    });
    if (error) throw new Error(`src/${file} did not compile:\n${stderr.toString()}`);
    const base64 = [bytes, widen(bytes)].map((binary) => Buffer.from(binary).toString("base64")).join(" ");
    writeFileSync(`src/${file.replace(/\.as\.ts$/, ".generated.ts")}`, `export const wasm: string = "${base64}";\n`);
  }
}
