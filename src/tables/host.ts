/** What Stopline's notebook kernel offers to the work that a cell starts. */

export interface Progress {
  update(done: number): void;
  end(): void;
}

export interface Host {
  /** Aborted by the next interrupt. */
  readonly signal: AbortSignal;
  /** Shows under the cell how many of `total` cases are done. */
  progress(total: number): Progress;
  /** Runs a short step that an interrupt must not cut in two. After an interrupt, it throws instead. */
  whole(step: () => void): void;
}

/** A global, since a notebook may import another copy of the package than the kernel's. */
export const HOST = Symbol.for("stopline.host");

/** There is none outside the kernel. */
export const findHost = (): Host | undefined => Reflect.get(globalThis, HOST) as Host | undefined;
