/**
 * Loads the WebAssembly kernels, on first use and synchronously.
 *
 * V8 fences each 32-bit memory with up to 10 GB of addresses, which `ulimit -v` may forbid. It can check a 64-bit
 * memory's bounds instead, so the build gives each kernel a twin with one, to use under a limit.
 */
import { addressLimit } from "./address-space.js";

const PAGE = 65536;
/** Memory can grow but not shrink, so an instance that needs more than this is not kept. */
const KEPT_BYTES = 32 * 2 ** 20;
/** The size that the build writes for a twin's memory. */
const BLANK_PAGES = 65535;

export type Kernel<Exports> = Exports & { readonly memory: WebAssembly.Memory };

const compile = (binary: string) => new WebAssembly.Module(Uint8Array.from(binary, (each) => each.charCodeAt(0)));

/** The section that declares a 64-bit memory of a fixed size. One with no maximum would take all the addresses left. */
function memorySection(pages: number): string {
  const size = [0x80 | (pages & 0x7f), 0x80 | ((pages >> 7) & 0x7f), pages >> 14];
  return String.fromCharCode(5, 8, 1, 5, ...size, ...size);
}

function twinOf<Exports>(base64: string, bytes: number): Kernel<Exports> {
  // Before version 13, V8 keeps 64-bit memories behind a flag. Since then it fences them too, unless told not to.
  const flag = parseInt(process.versions.v8) < 13 ? "--experimental-wasm-memory64" : "--no-wasm-memory64-trap-handling";
  process.getBuiltinModule("node:v8").setFlagsFromString(flag);
  const pages = Math.ceil(bytes / PAGE);
  const module = compile(atob(base64).replace(memorySection(BLANK_PAGES), () => memorySection(pages)));
  try {
    return new WebAssembly.Instance(module).exports as Kernel<Exports>;
  } catch (cause) {
    const [need, limit] = [bytes, addressLimit()].map((size) => Math.ceil(size / 2 ** 20));
    throw new Error(`This case needs ${need} MB more than is in use, and ulimit -v allows ${limit} MB in all. Raise that limit, or use fewer workers, steps or points.`, { cause });
  }
}

/**
 * A function that gives the kernel with at least `bytes` of memory, whose contents are arbitrary.
 * @param binaries The kernel and its twin in base 64, with a space between.
 */
export function kernelLoader<Exports>(binaries: string): (bytes: number) => Kernel<Exports> {
  let module: WebAssembly.Module | undefined;
  let kept: Kernel<Exports> | undefined;
  function instantiate(bytes: number): Kernel<Exports> {
    const [plain, twin] = binaries.split(" ");
    if (!module && addressLimit() < Infinity) return twinOf(twin, bytes);
    module ??= compile(atob(plain));
    return new WebAssembly.Instance(module).exports as Kernel<Exports>;
  }
  return (bytes) => {
    const kernel = bytes > KEPT_BYTES ? instantiate(bytes) : (kept ??= instantiate(KEPT_BYTES));
    const lacking = bytes - kernel.memory.buffer.byteLength;
    if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE));
    return kernel;
  };
}
