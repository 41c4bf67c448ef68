/** Loads the WebAssembly kernels, on first use and synchronously. */

const PAGE = 65536;
/** Memory can grow but not shrink, so an instance that needs more than this is not kept. */
const KEPT_BYTES = 32 * 2 ** 20;

export type Kernel<Exports> = Exports & { readonly memory: WebAssembly.Memory };

/** A function that gives the kernel with at least `bytes` of memory, whose contents are arbitrary. */
export function kernelLoader<Exports>(base64: string): (bytes: number) => Kernel<Exports> {
  let module: WebAssembly.Module | undefined;
  let kept: Kernel<Exports> | undefined;
  const instantiate = () => {
    module ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    return new WebAssembly.Instance(module).exports as Kernel<Exports>;
  };
  return (bytes) => {
    const kernel = bytes > KEPT_BYTES ? instantiate() : (kept ??= instantiate());
    const lacking = bytes - kernel.memory.buffer.byteLength;
    if (lacking > 0) kernel.memory.grow(Math.ceil(lacking / PAGE));
    return kernel;
  };
}
