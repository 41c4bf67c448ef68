/** Builds elements. Strings become text nodes, never markup, so text from a link stays text. */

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
  fill(element, children);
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

/** A function that redraws a part only when its data changes, so that focus, open menus and live regions stay calm. */
export function redrawn<Data>(parent: Element, draw: (data: Data) => Child): (data: Data) => void {
  let drawn: string | undefined;
  return (data) => {
    const key = JSON.stringify([data]);
    if (key !== drawn) fill(parent, draw(data));
    drawn = key;
  };
}
