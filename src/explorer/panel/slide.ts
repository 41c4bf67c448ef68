/** Keeps a slider out of errors. Some show before a case is solved, and a method's own limits only after. */
import type { FlatCase } from "../../model/field.js";
import { move, obstacle } from "../move.js";
import { keyOf } from "../remembering.js";
import { describe } from "../worker/fault.js";
import type { Scene } from "./scene.js";
import type { Store } from "./store.js";

export function makeSlide(store: Store) {
  /** The cases that sliders have made in a row, and the last that is known to have a price. */
  let run: { readonly cases: Map<string, FlatCase>; last?: FlatCase; safe?: FlatCase } | undefined;
  let isFailing = false;
  const stop = (message: string) => store.say(`The slider stops here, since ${message}`);

  return {
    to(column: string, value: number | undefined): void {
      const { current } = store.view;
      const { flat, note } = move(current, column, value);
      const fault = obstacle(current, flat);
      if (fault) {
        stop(describe(fault).message);
        return store.refresh();
      }
      // From a case that has no price, a slider must be free to find one.
      if (run?.last !== current) run = { cases: new Map(), safe: isFailing ? undefined : current };
      run.cases.set(keyOf(flat), (run.last = flat));
      store.change({ current: flat });
      if (note) store.say(note);
    },
    /** Goes back, if a slider led to a case that failed. Returns whether it did. */
    retreat({ curves: [{ value, failure }], view }: Scene): boolean {
      isFailing = failure !== undefined;
      if (run?.last !== view.current) return false;
      if (value) run.safe = run.cases.get(keyOf(value.flat)) ?? run.safe;
      if (!failure?.final || !run.safe || run.safe === view.current) return false;
      store.change({ current: run.safe });
      stop(failure.fault.message);
      [run, isFailing] = [undefined, false];
      return true;
    },
  };
}

export type Slide = ReturnType<typeof makeSlide>;
