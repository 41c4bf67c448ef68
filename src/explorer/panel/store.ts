import type { View } from "../../model/view.js";

/** What a part of the panel may do to the view. */
export interface Store {
  readonly view: View;
  /** @param undoable Whether the Back button returns to the view before. */
  change(part: Partial<View>, undoable?: boolean): void;
  /** Draws again, though the view is the same. */
  refresh(): void;
  /** Fits the axes to the curves afresh. */
  refit(): void;
  /** Shows a short message. */
  say(text: string): void;
}
