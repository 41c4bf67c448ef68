/** A price or a Greek against a field. */
import type { Quantity } from "../../../model/view.js";
import { fieldOf } from "../../move.js";
import { againstOf, limited } from "../../view.js";
import type { Profile, ProfilePoint, Readings } from "../../worker/messages.js";
import { usualSpan } from "../cast.js";
import type { Ink } from "../ink.js";
import { levelAt, type Curve, type Scene } from "../scene.js";
import { brief, nameOf, symbolOf, valueOf } from "../words.js";
import type { Chart, Key, Mark, Series } from "./chart.js";
import { fitAll } from "./fit.js";
import { curveKeys, penOf, stacked } from "./pens.js";

const QUANTITY_TITLES: Record<Quantity, string> = {
  price: "price <i>V</i>",
  premium: "early-exercise premium",
  critical_spot: "critical spot now",
  delta: "delta ∂<i>V</i>/∂<i>S</i>",
  gamma: "gamma ∂²<i>V</i>/∂<i>S</i>²",
  theta: "theta, per year",
  vega: "vega, per unit of volatility",
  rho: "rho, per unit of the rate",
};

function sampled({ points }: Profile, name: keyof Readings) {
  return {
    x: points.map(({ x }) => x),
    y: points.map(({ values }) => values[name] ?? null),
    errors: points.map(({ errors }) => errors[name] ?? null),
  };
}

const isPriced = ({ values }: ProfilePoint) => Object.keys(values).length > 0;

/** A note that every point has is the case's own, and is shown with its price. */
function oddPoints({ points }: Profile) {
  const isShared = (note: string) => points.every((point) => isPriced(point) && point.notes.includes(note));
  return points.flatMap((point) => {
    const note = point.notes.find((each) => !isShared(each));
    return note === undefined ? [] : { ...point, note };
  });
}

function warningsOf({ profile, label }: Curve, symbol: string, isAlone: boolean): string[] {
  if (profile?.stage !== "done" || !profile.value) return [];
  const odd = oddPoints(profile.value);
  const told = (some: typeof odd, what: string) => some.slice(0, 1).map(({ x, note }) => (
    `${isAlone ? "" : `${label}: `}${some.length} of ${profile.value?.points.length} points ${what}. At ${symbol} = ${brief(x)}, ${note}`
  ));
  return [...told(odd.filter((point) => !isPriced(point)), "cannot be priced"), ...told(odd.filter(isPriced), "have a warning")];
}

export function profileChart(scene: Scene, quantity: Quantity, ink: Ink): Chart {
  const { view, curves } = scene;
  const [current] = curves;
  const field = fieldOf(againstOf(view));
  const symbol = symbolOf(field, view.current);
  const xRange = usualSpan(view);
  const window = limited(xRange, view.limits?.xmin, view.limits?.xmax);
  const lines = stacked(scene).flatMap((curve): Series[] => (curve.profile?.value ? [{
    name: curve.label, className: `curve ${curve.role}`, ...sampled(curve.profile.value, quantity),
    pen: penOf(curve, scene, ink, curve.profile),
  }] : []));

  const profile = current.profile?.value;
  const guide = (name: "european" | "payoff", text: string, dash?: "dot"): Series[] => (profile && quantity === "price" ? [{
    name: text, className: name, ...sampled(profile, name), pen: { colour: ink.muted, width: 1.2, dash },
  }] : []);
  const isEarly = view.current.exercise !== "european";
  const guides = [...(isEarly && curves.length === 1 ? guide("european", "European") : []), ...guide("payoff", "payoff now", "dot")];

  const own = profile && sampled(profile, quantity);
  const x = Number(valueOf(field, view.current));
  const y = own ? levelAt(own.x, own.y, x) : null;
  const marks: Mark[] = [
    ...(y === null ? [] : [{ kind: "case", x, y, name: `The case: ${symbol} = ${brief(x)}` } as const]),
    ...(profile && current.profile?.stage === "done" ? oddPoints(profile) : []).flatMap(({ x, values, note }): Mark[] => {
      const level = values[quantity];
      return level === undefined ? [] : [{ kind: "warning", x, y: level, name: note }];
    }),
  ];
  const markKeys: Key[] = [{ text: "the case", mark: "case" }, { text: "warning", mark: "warning" }];

  const isEmpty = current.profile?.stage !== "waiting" && own?.y.every((level) => level === null);
  const whyEmpty = quantity === "critical_spot" && current.value?.whyNoSpot
    ? `There is no critical spot: ${current.value.whyNoSpot}.`
    : profile?.points[0]?.notes[0] ?? "There is no value in this range.";
  const title = QUANTITY_TITLES[quantity];
  const range = fitAll([...lines, ...guides.filter(({ className }) => className === "european")], window);
  return {
    subject: `The ${quantity.replace("_", " ")} against the ${nameOf(field)}`,
    xTitle: `${nameOf(field)} <i>${symbol}</i>${field.unit === "years" ? " (years)" : ""}`, xSymbol: symbol,
    xRange, xDomain: [field.min, field.max],
    panes: [{ title, range, series: [...lines, ...guides], marks, levels: [{ y: 0 }] }],
    keys: [
      ...curveKeys(scene, ink), ...guides.map(({ name, pen }) => ({ text: name, pen })),
      ...markKeys.filter(({ mark }) => marks.some(({ kind }) => kind === mark)),
    ],
    message: current.profile?.failure?.fault.message ?? (isEmpty ? whyEmpty : profile ? undefined : "Solving…"),
    warnings: curves.flatMap((curve) => warningsOf(curve, symbol, curves.length === 1)),
    hint: `Each point is solved afresh, with the other fields as they would follow the ${nameOf(field)}'s slider. Zoom or pan, and the new range is solved.`,
  };
}
