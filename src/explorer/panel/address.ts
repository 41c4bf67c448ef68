/** Keeps the page's address in step with the view. A notebook's frame has no address, and is given its link instead. */

const WRITE_MS = 250;

const framedLink = document.documentElement.dataset.link;
let timer: ReturnType<typeof setTimeout> | undefined;
let unwritten: string | undefined;

export const inNotebook = Boolean(framedLink);

export const firstLink = (): string => framedLink || location.hash;

export const fullLink = (link: string): string => (inNotebook ? link : new URL(link, location.href).href);

function flush(): void {
  clearTimeout(timer);
  if (unwritten) history.replaceState(null, "", unwritten);
  unwritten = undefined;
}

/**
 * Browsers ration writes to the history, so those of a drag are gathered into one.
 * @param undoable Whether the Back button returns to the view before.
 */
export function record(link: string, undoable: boolean): void {
  if (inNotebook) return;
  if (undoable) {
    flush();
    history.pushState(null, "", link);
  } else {
    clearTimeout(timer);
    unwritten = link;
    timer = setTimeout(flush, WRITE_MS);
  }
}

export function onNavigate(open: (link: string) => void): void {
  addEventListener("hashchange", () => {
    unwritten = undefined;
    open(location.hash);
  });
}
