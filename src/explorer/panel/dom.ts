/** Builds elements. Strings become text nodes, never markup, so text from a link stays text. */
import { keyOf } from "../remembering.js";

export type Child = Node | string | false | undefined | readonly Child[];

/** A function is a listener: `onclick` listens for "click". */
export type Attributes = Readonly<Record<string, string | number | boolean | undefined | (() => void)>>;

function nodes(child: Child): (Node | string)[] {
  if (child === false || child === undefined) return [];
  return typeof child === "string" || child instanceof Node ? [child] : child.flatMap(nodes);
}

export function fill(parent: Element, ...children: Child[]): void {
  parent.replaceChildren(...nodes(children));
}

function dress<Made extends Element>(element: Made, attributes: Attributes, children: Child[]): Made {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else if (value !== undefined && value !== false) element.setAttribute(name, value === true ? "" : String(value));
  }
  if (children.length > 0) element.append(...nodes(children));
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag, attributes: Attributes = {}, ...children: Child[]
) {
  return dress(document.createElement(tag), attributes, children);
}

export function svg<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag, attributes: Attributes = {}, ...children: Child[]
) {
  return dress(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** A function that acts only when its data changes, so that a frame touches as little of the page as it can. */
export function onChange<Data extends unknown[]>(act: (...data: Data) => void): (...data: Data) => void {
  let last: string | undefined;
  return (...data) => {
    const key = keyOf(data);
    if (key !== last) act(...data);
    last = key;
  };
}

/** Redraws a part only when its data changes, so that focus, open menus and live regions stay calm. */
export function redrawn<Data>(parent: Element, draw: (data: Data) => Child): (data: Data) => void {
  return onChange((data: Data) => fill(parent, draw(data)));
}

/** Sets only the properties that differ. Setting one to its own value can still cost a layout. */
export function assign<Target extends object>(target: Target, values: Partial<Target>): void {
  for (const key of Object.keys(values) as (keyof Target)[]) {
    if (target[key] !== values[key]) target[key] = values[key] as Target[keyof Target];
  }
}
