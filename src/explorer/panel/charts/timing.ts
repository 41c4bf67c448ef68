/** The distribution of the exercise time: the chance by each time, and beneath it the chance in each spell. */
import { TIME_TITLE } from "../../../figures/symbols.js";
import { limited, type Range } from "../../view.js";
import type { Timing } from "../../worker/messages.js";
import type { Ink } from "../ink.js";
import type { Scene } from "../scene.js";
import { brief } from "../words.js";
import type { Chart, Pen, Series } from "./chart.js";
import { fitAll } from "./fit.js";
import { curveKeys, penOf, ruleKeys, rulePen, stacked } from "./pens.js";

interface Followed {
  readonly name: string;
  readonly className: string;
  readonly timing: Timing;
  readonly pen: Pen;
}

/** A histogram's outline, or a point on each date. */
function shareSeries({ name, timing: { shares: { time, chance, dated } }, pen }: Followed): Series {
  const line = { name: `${name}, ${dated ? "on the date" : "in the spell"}`, className: "share", minor: true };
  if (dated) return { ...line, x: time, y: chance, pen: { ...pen, dots: true } };
  const x = time.flatMap((end, k) => [time[k - 1] ?? 0, end]);
  return { ...line, x, y: chance.flatMap((each) => [each, each]), pen: { ...pen, width: Math.min(pen.width, 1.6) } };
}

function explanation({ curves: [{ timing, flat }] }: Scene): string | undefined {
  if (timing?.failure) return timing.failure.fault.message;
  if (!timing?.value) return "Solving…";
  if (flat.exercise === "european") return "A European option is exercised only at expiry.";
  if (timing.stage === "waiting") return undefined;
  if (timing.value.chance[0] === 1) return "The case is in its exercise region, so it is exercised at once.";
  return timing.value.exerciseProbability === 0 ? "This case is never exercised early." : undefined;
}

export function timingChart(scene: Scene, ink: Ink): Chart {
  const { view, curves, horizon, rule } = scene;
  const followed: Followed[] = [
    ...stacked(scene).flatMap((curve) => (curve.timing?.value ? [{
      name: curve.label, className: `curve ${curve.role}`, timing: curve.timing.value,
      pen: penOf(curve, scene, ink, curve.timing),
    }] : [])),
    ...(rule?.value ? [{ name: "your rule", className: "rule", timing: rule.value, pen: rulePen(ink) }] : []),
  ];
  const window = limited([0, horizon], view.limits?.xmin, view.limits?.xmax);
  const fit = (series: Series[]): Range => {
    const [low, high] = fitAll(series, window, window[0] > 0 ? [] : [0, 1e-3]);
    return [Math.max(low, -0.02 * high), high];
  };
  const cumulative = followed.map(({ timing: { time, chance, chanceError }, ...line }) => (
    { ...line, x: time, y: chance, errors: chanceError }
  ));
  const shares = followed.map(shareSeries);
  const spells = followed.map(({ timing: { shares: { dated, time } } }) => (
    dated ? "on each date" : `in each ${brief(time[0], 3)} years`
  ));
  const note = new Set(spells).size > 2 ? "in each fortieth of the life" : [...new Set(spells)].join(", or ");
  const isApproximate = curves.some(({ value }) => value && !value.exact);
  return {
    subject: "The risk-neutral chance of early exercise", xTitle: TIME_TITLE, xSymbol: "t",
    xRange: [0, horizon], xDomain: [0, horizon],
    panes: [
      { title: "chance of exercise by <i>t</i>", range: fit(cumulative), series: cumulative },
      { title: "chance", share: 0.5, range: fit(shares), series: shares, note },
    ],
    keys: [...curveKeys(scene, ink), ...ruleKeys(scene, ink)],
    message: explanation(scene), failed: Boolean(curves[0].timing?.failure),
    warnings: curves[0].timing?.stage === "done" ? curves[0].timing.value?.warnings : [],
    hint: `The chances are risk-neutral, and leave out exercise at expiry.${isApproximate ? " An approximate method's curve is that of a holder who follows its boundary." : ""}`,
  };
}
