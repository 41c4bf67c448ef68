/** How a case's curve is drawn and listed in every chart: solid if it is exact, and dashed if it is not. */
import { colourOf, type Ink } from "../ink.js";
import type { Curve, Scene } from "../scene.js";
import type { Result } from "../solver.js";
import { figures } from "../words.js";
import type { Key, Pen } from "./chart.js";

const dashOf = ({ value }: Curve) => (value?.edges.spot.dash === "dash" ? "dash" : undefined);

/** An overlay has the colour of the curve that it lies over, as long as their dashes tell them apart. */
export function penOf(curve: Curve, { curves }: Scene, ink: Ink, { stage }: Pick<Result, "stage"> = curve): Pen {
  const base = curves.find(({ id }) => id === curve.over);
  const dash = dashOf(curve);
  const isAlike = base !== undefined && dashOf(base) === dash;
  const isAlone = isAlike && curves.filter(({ over }) => over).length === 1;
  const isPale = isAlike && !isAlone;
  return {
    colour: colourOf(isAlone ? 1 : curve.shade, ink), dash,
    width: isPale ? 5 : curve.role === "current" ? 2.5 : 1.6,
    opacity: isPale ? 0.3 : stage === "waiting" ? 0.6 : undefined,
  };
}

export const isDated = ({ value }: Curve) => value?.edges.spot.datedUntil !== undefined;

/** A boundary that exists only on dates is drawn as points. */
export const edgePen = (curve: Curve, scene: Scene, ink: Ink): Pen => (
  { ...penOf(curve, scene, ink), dots: isDated(curve) }
);

export const rulePen = (ink: Ink): Pen => ({ colour: ink.text, width: 2, dash: "dot" });

export const inOrder = (curves: readonly Curve[]) => curves.toSorted((a, b) => a.rank - b.rank);

/** An overlay is thinner than its curve, so it goes on top. */
export const stacked = ({ curves }: Scene) => curves.toSorted((a, b) => (
  Number(b.over === "current") - Number(a.over === "current")
));

type Dress = (curve: Curve, text: string, pen: Pen) => Key;

/** With several overlays, the legend gives the colours and then the methods, and not every pair of them. */
export function curveKeys(scene: Scene, ink: Ink, dress: Dress = (_, text, pen) => ({ text, pen })): Key[] {
  const { curves } = scene;
  const keyOf = (curve: Curve, text: string) => dress(curve, text, penOf(curve, scene, ink, { stage: "done" }));
  if (curves.filter(({ over }) => over).length < 2) return inOrder(curves).map((curve) => keyOf(curve, curve.label));
  const styleOf = (curve: Curve) => `${dashOf(curve)} ${Boolean(curve.over)}`;
  const methods = [...new Set(curves.map(styleOf))].map((style) => {
    const some = curves.filter((curve) => styleOf(curve) === style), { pen } = keyOf(some[0], "");
    const text = [...new Set(some.map(({ method }) => method))].join(", ");
    return { text, pen: pen && { ...pen, colour: ink.text, width: pen.opacity ? pen.width : 1.6 } };
  });
  return [...inOrder(curves).filter(({ over }) => !over).map((curve) => keyOf(curve, curve.caseName)), ...methods];
}

/** The loss, as a number and as a share of the optimal price. */
export function lossText({ loss, price }: { readonly loss: number; readonly price: number }): string {
  return `${figures(loss, 3)}${loss > 0 ? ` (${figures((100 * loss) / (price + loss), 3)}%)` : ""}`;
}

export function ruleKeys({ rule }: Scene, ink: Ink): Key[] {
  if (!rule) return [];
  const outcome = rule.failure ? "cannot be followed" : `loses ${rule.value ? lossText(rule.value) : "…"}`;
  return [{ text: `your rule ${outcome}`, pen: rulePen(ink), changing: true }];
}
