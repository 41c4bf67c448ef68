/** Keeps the best answer so far for each job of a view: coarse at once, and refined once the view is still. */
import { keyOf } from "../remembering.js";
import type { Answer, Failure, Job } from "../worker/messages.js";
import { Lane, type Ticket } from "./lane.js";

/** A part of a view that needs a job. It keeps its `id` from one view to the next. */
export interface Slot {
  readonly id: string;
  readonly job: Job;
}

export interface Result<Value = Answer> {
  readonly value?: Exclude<Value, Failure>;
  readonly failure?: Failure;
  /** A "waiting" slot has no answer, or keeps that of the case just before so that a drag does not flicker. */
  readonly stage: "waiting" | "coarse" | "done";
}

interface Tickets {
  readonly coarse: Ticket;
  readonly fine: Ticket;
}

const STILL_MS = 150;
const CACHED = 240;

function ticketsOf({ id, job }: Slot): Tickets {
  const key = keyOf(job);
  const ticket = (coarse: boolean) => ({ id, job: { ...job, coarse }, key: `${coarse} ${key}` });
  return { coarse: ticket(true), fine: ticket(false) };
}

export class Solver {
  private readonly answers = new Map<string, Answer>();
  private readonly latest = new Map<string, Answer>();
  /** When each slot last had a coarse answer. Slots take turns, so that a whole family follows a drag. */
  private readonly served = new Map<string, number>();
  private turns = 0;
  private readonly lanes: Lane[];
  private slots = new Map<string, Tickets>();
  private still = true;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param workers At least 2. */
  constructor(spawn: () => Worker, private readonly onChange: () => void, workers = 2) {
    // The first slot's coarse answer has a worker to itself, so that nothing slow stands between it and the slider.
    const first = () => [...this.slots.values()].slice(0, 1).find(({ coarse }) => !this.has(coarse))?.coarse;
    this.lanes = Array.from({ length: workers }, (_, index) => (
      new Lane(spawn, index === 0 ? first : (lane) => this.next(lane), (ticket, answer) => this.keep(ticket, answer))
    ));
  }

  /** @param slots The most urgent first. */
  show(slots: readonly Slot[]): void {
    this.slots = new Map(slots.map((slot) => [slot.id, ticketsOf(slot)]));
    for (const id of this.latest.keys()) if (!this.slots.has(id)) this.latest.delete(id);
    this.still = false;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.still = true;
      this.advance();
    }, STILL_MS);
    this.advance();
  }

  /** Drops the answers that stand in for waiting slots, when the next view has nothing to do with the last. */
  forget(): void {
    this.latest.clear();
    this.served.clear();
  }

  /** Undefined if the view has no such slot. */
  result<Value extends Answer>(id: string): Result<Value> | undefined {
    const slot = this.slots.get(id);
    if (!slot) return undefined;
    const answer = this.best(slot);
    const stage = !answer ? "waiting" : answer.final ? "done" : "coarse";
    if (answer?.fault) return { failure: answer, stage };
    const [before, { flat }] = [this.latest.get(id), slot.coarse.job];
    const alike = before && !before.fault && before.flat.contract === flat.contract && before.flat.side === flat.side;
    return { value: (answer ?? (alike ? before : undefined)) as Result<Value>["value"], stage };
  }

  /** The share of the view's jobs that is done, and whether any has yet to give a first answer. */
  status(): { readonly done: number; readonly waiting: boolean } {
    const answers = [...this.slots.values()].map((slot) => this.best(slot));
    const refined = [...this.slots.values()].map(({ fine }, k) => (
      answers[k]?.final ? 1 : Math.min(this.answers.get(fine.key)?.progress ?? 0, 0.99)
    ));
    const done = refined.reduce((sum, share) => sum + share, 0) / refined.length;
    return { done, waiting: answers.includes(undefined) };
  }

  private best({ coarse, fine }: Tickets): Answer | undefined {
    return this.answers.get(fine.key) ?? this.answers.get(coarse.key);
  }

  /** Whether a job has run to its end. */
  private has({ key }: Ticket): boolean {
    return this.answers.has(key) && this.answers.get(key)?.progress === undefined;
  }

  private next(lane: Lane): Ticket | undefined {
    const all = [...this.slots.values()];
    const taken = this.lanes.filter((other) => other !== lane).map(({ running }) => running?.key);
    const isFree = ({ key }: Ticket) => !taken.includes(key);
    const isRunning = ({ key }: Ticket) => key === lane.running?.key;
    const turn = ({ id }: Ticket) => this.served.get(id) ?? 0;
    const unanswered = all
      .filter(({ coarse, fine }) => coarse.key !== all[0].coarse.key && !this.has(coarse) && !this.has(fine))
      .map(({ coarse }) => coarse).filter(isFree).sort((a, b) => turn(a) - turn(b));
    if (unanswered.length > 0) return unanswered.find(isRunning) ?? unanswered[0];
    const unrefined = all.filter((slot) => this.has(slot.coarse) && !this.best(slot)?.final).map(({ fine }) => fine);
    const urgent = this.still ? unrefined.find(isFree) : undefined;
    // Only the first slot's numbers are worth cancelling a job that is still wanted.
    return urgent === all[0]?.fine ? urgent : unrefined.find(isRunning) ?? urgent;
  }

  private keep({ id, key, job }: Ticket, answer: Answer): void {
    if (job.coarse) {
      this.served.set(id, ++this.turns);
      if (this.slots.has(id)) this.latest.set(id, answer);
    }
    this.answers.set(key, answer);
    const shown = new Set([...this.slots.values()].flatMap(({ coarse, fine }) => [coarse.key, fine.key]));
    for (const each of this.answers.keys()) {
      if (this.answers.size > CACHED && !shown.has(each)) this.answers.delete(each);
    }
    this.advance();
  }

  private advance(): void {
    for (const [id, slot] of this.slots) {
      const answer = this.best(slot);
      if (answer) this.latest.set(id, answer);
    }
    for (const lane of this.lanes) lane.advance();
    this.onChange();
  }
}
