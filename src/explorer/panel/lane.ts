/** One web worker, which always turns to the most urgent job that has no answer yet. */
import type { Answer, Job } from "../worker/messages.js";

/**
 * A job that is no longer the most urgent may run to this age, since a new worker starts cold. A coarse one gets
 * longer, because its answer is the next frame of a drag.
 */
const GRACE_MS = { coarse: 500, fine: 200 };

export const keyOf = (job: Job): string => JSON.stringify(job, (_, value) => (value === Infinity ? "inf" : value));

export class Lane {
  private worker?: Worker;
  private running?: { readonly job: Job; readonly since: number };
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly spawn: () => Worker,
    private readonly next: () => Job | undefined,
    private readonly deliver: (job: Job, answer: Answer) => void,
  ) {}

  /** Starts the next job, cancelling a stale one to do so. */
  advance(): void {
    clearTimeout(this.timer);
    const job = this.next();
    if (this.running) {
      if (job && keyOf(job) === keyOf(this.running.job)) return;
      const wait = this.running.since + GRACE_MS[this.running.job.coarse ? "coarse" : "fine"] - Date.now();
      if (wait > 0) {
        this.timer = setTimeout(() => this.advance(), wait);
        return;
      }
      this.discard();
    }
    const worker = (this.worker ??= this.spawn());
    if (!job) return;
    this.running = { job, since: Date.now() };
    const finish = (answer: Answer) => {
      this.running = undefined;
      this.deliver(job, answer);
    };
    worker.onmessage = ({ data }: MessageEvent<Answer>) => finish(data);
    worker.onerror = ({ message }) => {
      this.discard();
      finish({ flat: job.flat, final: true, fault: { message: `The browser stopped the solver (${message || "no reason given"}).` } });
    };
    worker.postMessage(job);
  }

  private discard(): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = this.running = undefined;
  }
}
