// The scheduling of jobs, with workers that answer only when told to.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { castOf, slotsOf } from "../../src/explorer/panel/cast.js";
import { Solver } from "../../src/explorer/panel/solver.js";
import { viewOf } from "../../src/model/view.js";

let workers, solver, view;

beforeEach(() => {
  vi.useFakeTimers();
  workers = [];
  solver = new Solver(() => {
    const worker = {
      postMessage: (job) => { worker.job = job; },
      terminate: () => { worker.terminated = true; },
    };
    workers.push(worker);
    return worker;
  }, () => {});
});
afterEach(() => vi.useRealTimers());

const flatAt = (spot) => ({ contract: "vanilla", side: "put", maturity: 1, spot });
const show = (spot, rest) => solver.show(slotsOf((view = viewOf(flatAt(spot), rest))));
const busy = () => workers.filter(({ job, terminated }) => job && !terminated);
const running = () => busy().map(({ job }) => `${job.flat.spot} ${job.coarse ? "coarse" : "fine"}`).sort();
const shown = () => castOf(view).map(({ id }) => solver.result(id)).map(({ value, stage }) => `${value?.flat.spot} ${stage}`);

function finish(spot, final) {
  const worker = busy().find(({ job }) => job.flat.spot === spot);
  const { job } = worker;
  worker.job = undefined;
  worker.onmessage({ data: { flat: job.flat, final: final ?? !job.coarse } });
}

test("an answer is coarse first, and refined once the view is still", () => {
  show(1);
  finish(1);
  expect([shown(), running()]).toEqual([["1 coarse"], []]);
  vi.advanceTimersByTime(1000);
  expect(running()).toEqual(["1 fine"]);
  finish(1);
  expect([shown(), running()]).toEqual([["1 done"], []]);
});

test("a method that does not refine runs once", () => {
  show(1);
  finish(1, true);
  vi.advanceTimersByTime(1000);
  expect([shown(), running()]).toEqual([["1 done"], []]);
});

test("a drag skips the cases that it passed through", () => {
  for (const spot of [1, 2, 3, 4]) show(spot);
  finish(1);
  expect([shown(), running()]).toEqual([["1 waiting"], ["4 coarse"]]);
});

test("a slow stale job is cancelled, and never holds up the next coarse answer", () => {
  show(1);
  finish(1);
  vi.advanceTimersByTime(1000);
  const [slow] = busy();
  show(2);
  expect([slow.terminated, running()]).toEqual([true, ["2 coarse"]]);
  show(3);
  vi.advanceTimersByTime(1000);
  expect(running()).toEqual(["3 coarse"]);
});

test("a refined answer that comes late does not replace a newer one", () => {
  show(1);
  finish(1);
  vi.advanceTimersByTime(160);
  show(2);
  finish(2);
  finish(1);
  expect(shown()).toEqual(["2 coarse"]);
});

test("pinning the current case solves nothing again", () => {
  show(1);
  finish(1, true);
  show(2, { pins: [flatAt(1)] });
  expect([shown(), running()]).toEqual([["1 waiting", "1 done"], ["2 coarse"]]);
});

test("a worker that dies is reported and replaced", () => {
  show(1);
  busy()[0].onerror({ message: "out of memory" });
  expect(solver.result("current").failure.fault.message).toContain("out of memory");
  show(2);
  expect(running()).toEqual(["2 coarse"]);
});

test("the members of a family take turns during a drag", () => {
  const drag = (rate) => solver.show(slotsOf(viewOf({ ...flatAt(1), rate }, { lists: { spot: [1, 2, 3] } })));
  const order = [0.01, 0.02, 0.03, 0.04].map((rate) => {
    drag(rate);
    const { spot } = workers[1].job.flat;
    drag(rate + 0.005);
    finish(spot);
    return spot;
  });
  expect(order).toEqual([2, 3, 2, 3]);
});

test("a long job shows what it has so far, and runs on through a change that leaves it wanted", () => {
  const slots = (spot) => [{ id: "current", job: { flat: flatAt(spot) } }, { id: "long", job: { flat: flatAt(9) } }];
  solver.show(slots(1));
  finish(1, true);
  finish(9);
  vi.advanceTimersByTime(1000);
  workers[1].onmessage({ data: { flat: flatAt(9), final: false, progress: 0.5 } });
  expect([solver.result("long").value.progress, solver.status().done]).toEqual([0.5, 0.75]);
  solver.show(slots(2));
  finish(2, true);
  vi.advanceTimersByTime(1000);
  expect([workers.length, running()]).toEqual([2, ["9 fine"]]);
  finish(9);
  expect(solver.status()).toEqual({ done: 1, waiting: false });
});
