/** One web worker, which always turns to the most urgent job that has no answer yet. */
import type { Answer, Job } from "../worker/messages.js";

/**
 * A job that is no longer the most urgent may run to this age, since a new worker starts cold. A coarse one gets
 * longer, because its answer is the next frame of a drag.
 */
const GRACE_MS = { coarse: 500, fine: 200 };

export interface Ticket {
  readonly job: Job;
  /** Equal jobs have equal keys. */
  readonly key: string;
  /** The slot that asked for it. */
  readonly id: string;
}

export class Lane {
  running?: Ticket;
  private since = 0;
  private worker?: Worker;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly spawn: () => Worker,
    private readonly next: (lane: Lane) => Ticket | undefined,
    private readonly deliver: (ticket: Ticket, answer: Answer) => void,
  ) {}

  /** Starts the next job, cancelling a stale one to do so. */
  advance(): void {
    clearTimeout(this.timer);
    const ticket = this.next(this);
    if (this.running) {
      if (ticket?.key === this.running.key) return;
      const wait = this.since + GRACE_MS[this.running.job.coarse ? "coarse" : "fine"] - Date.now();
      if (wait > 0) {
        this.timer = setTimeout(() => this.advance(), wait);
        return;
      }
      this.discard();
    }
    const worker = (this.worker ??= this.spawn());
    if (!ticket) return;
    [this.running, this.since] = [ticket, Date.now()];
    const receive = (answer: Answer) => {
      if (answer.progress === undefined) this.running = undefined;
      this.deliver(ticket, answer);
    };
    worker.onmessage = ({ data }: MessageEvent<Answer>) => receive(data);
    worker.onerror = ({ message }) => {
      this.discard();
      receive({ flat: ticket.job.flat, final: true, fault: { message: `The browser stopped the solver (${message || "no reason given"}).` } });
    };
    worker.postMessage(ticket.job);
  }

  private discard(): void {
    if (this.worker) {
      this.worker.onmessage = this.worker.onerror = null;
      this.worker.terminate();
    }
    this.worker = this.running = undefined;
  }
}
