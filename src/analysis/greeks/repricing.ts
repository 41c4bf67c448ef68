/** Greeks from the prices of nearby cases in which the option is still held, at the resolution of the case itself. */
import { contractOf } from "../../contracts/index.js";
import { sign, type Checked } from "../../model/case.js";
import { CaseError, ConvergenceError } from "../../model/errors.js";
import { growthRate } from "../../model/law.js";
import { refusalOf, type Estimate, type Greek, type Reading } from "../../model/method.js";
import { clamp } from "../../numerics/clamp.js";
import { derivatives, searchStep, type Sample } from "../../numerics/differences.js";
import { recheck } from "../check.js";
import { limit } from "../limits/method.js";
import { estimate, planFor, type Plan } from "../solve.js";
import { avoidCorners, bendingScale, type Direction } from "./direction.js";
import { edgesOf, isExercised, roundingOf } from "./region.js";
import { allowance } from "./reliability.js";
import { roomAround } from "./room.js";

/** A spectral method's errors count this many times beside an edge or a break, where they vary fastest. */
const SPECTRAL_MARGIN = 2.5;
/** Prices from a `start` have no errors of their own. The case's is taken to change this much over a bend. */
const ERROR_DRIFT = 1.5;
/** Where the method cannot use its `start`, its errors change in kind, and this share of them counts as noise. */
const BREAK_NOISE = 0.25;
/** Prices from a `start` cost less the nearer they are, so their step is this share of the usual. */
const STARTED_STEP = 0.4;

export class Repricing {
  private readonly option: Checked;
  private readonly bending: number;
  /** The price's error, against what it changes by in a bend. Noisier prices take longer steps. */
  private readonly noise: number;
  /** A tree's price is smooth only from one of its own nodes to the next. */
  private readonly treeSteps: number | undefined;
  /** Beside its boundary, a spectral method's degrees share the noise of their integrals, so their gap hides it. */
  private readonly sharesNoise: boolean;
  private readonly start: Estimate["start"];
  /** How many prices were found afresh in spite of it. */
  private unstarted = 0;

  constructor(private readonly job: Plan, private readonly base: Estimate) {
    this.option = job.option;
    this.bending = bendingScale(this.option);
    this.noise = (base.error ?? 0) / (this.bending * this.option.spot);
    this.treeSteps = job.method.name === "binomial" ? base.steps : undefined;
    this.sharesNoise = base.priceAt !== undefined
      && edgesOf(this.option, base).some(({ spot }) => Math.abs(Math.log(spot / this.option.spot)) < this.bending / 10);
    this.start = this.sharesNoise ? undefined : base.start;
  }

  /** The error to aim for: less than a reliable Greek needs, where the price is precise enough to give that. */
  wanted(name: Greek, value: number): number {
    const { error = Infinity } = this.base;
    return allowance(name, this.option, value) * clamp(Math.sqrt(error / (1e-5 * this.option.spot)), 1e-4, 1);
  }

  /** Undefined if the case is impossible, the method cannot take it, or the option is exercised in it. */
  private price(changed: Checked, offset: number): Sample | undefined {
    const { job, base, start } = this;
    try {
      const option = recheck(changed);
      const refused = refusalOf(job.method, option);
      if (refused && job.method !== limit) return undefined;
      const same = { ...job, option, settings: { ...job.settings, level: base.level, skipsEuropean: true, start } };
      const found = estimate(refused ? planFor(option, {}) : same);
      if (isExercised(option, found)) return undefined;
      if (start && found.error !== undefined) this.unstarted++;
      return { offset, value: found.price, error: found.error ?? (start && base.error) ?? 0 };
    } catch (error) {
      if (error instanceof CaseError || error instanceof ConvergenceError) return undefined;
      throw error;
    }
  }

  private along(names: readonly Greek[], direction: Direction): Reading[] {
    const { base, option } = this;
    const { move, scale, first, longest, read } = avoidCorners(option, direction);
    const here = { offset: 0, ...(read?.(option) ?? { value: base.price, error: base.error ?? 0 }) };
    const isGauged = base.level !== undefined && !this.sharesNoise;
    const roughness = { rounding: roundingOf(option, base.price), scale, isGauged };
    const count = names.length > 1 ? 5 : base.steps === undefined || this.treeSteps ? 4 : 3;
    const at = (step: number) => derivatives((k) => {
      const moved = k === 0 ? undefined : move(k * step);
      return k === 0 ? here : moved && (read ? { offset: k * step, ...read(moved) } : this.price(moved, k * step));
    }, count, roughness);
    const tries = this.treeSteps ? 1 : base.steps === undefined ? 8 : 3;
    const wanted = names.map((name) => (value: number) => this.wanted(name, value));
    const isOneSided = read !== undefined && !(move(first) && move(-first));
    const margin = isOneSided || this.sharesNoise ? SPECTRAL_MARGIN : 1;
    const { unstarted } = this;
    const found = searchStep(at, { first, longest, tries, wanted });
    const drift = ERROR_DRIFT / scale + (this.unstarted > unstarted ? BREAK_NOISE / first : 0);
    const unseen = this.start && !read ? drift * here.error : 0;
    return found.map(({ value, error }) => ({ value, error: margin * error + unseen }));
  }

  /** Delta and gamma. */
  inSpot(): Reading[] {
    const { option, treeSteps } = this;
    const { spot, volatility, maturity } = option;
    const [{ withSpot }, { priceAt }] = [contractOf(option), this.base];
    const { below, above } = roomAround(option, edgesOf(option, this.base).map((edge) => edge.spot));
    const usual = treeSteps ? 2 * volatility * Math.sqrt(maturity / treeSteps)
      : this.bending * clamp(this.noise ** (1 / 6) / 2, this.base.level === undefined ? 0.005 : 0.03, 0.25);
    return this.along(["delta", "gamma"], {
      move: (offset) => (offset > -below && offset < above ? withSpot(option, spot + offset) : undefined),
      scale: this.bending * spot,
      first: usual * spot,
      longest: Math.min(Math.max(usual, 0.03) * spot, (below + above) / 6),
      unit: 1 / spot,
      read: priceAt && ((moved) => priceAt(moved.spot)),
    });
  }

  private inParameter(name: Greek, { move, scale, longest, unit }: Omit<Direction, "first">): Reading | undefined {
    const usual = Math.cbrt(this.noise) * (this.start ? STARTED_STEP : 1);
    const first = scale * (this.treeSteps ? 0.05 : clamp(usual, 1e-4, 0.1));
    return this.along([name], { move, scale, first, longest: Math.max(first, longest), unit })[0];
  }

  vega(): Reading | undefined {
    const { option } = this;
    const { volatility, law } = option;
    // With next to no diffusion, the price bends on the scale of the jumps. Without those too, it has a corner at 0.
    const scale = Math.max(volatility, this.job.method === limit ? 0.05 : Math.min(Math.sqrt(law.moments[1]), 1) / 10);
    const move = (offset: number) => ({ ...option, volatility: volatility + offset });
    return this.inParameter("vega", { move, scale, longest: Math.max(0.15 * scale, 0.005) });
  }

  rho(): Reading | undefined {
    const { option } = this;
    const years = clamp(option.maturity, 1e-9, 30);
    const variance = option.volatility ** 2 + option.law.moments[1];
    // Early exercise can begin or end at a rate of 0. On that rate, a put is differenced from below.
    const [{ rate }, isEarly] = [option, option.exercise === "american"];
    const side = Math.sign(rate) || sign(option.side);
    const near = !isEarly ? Infinity : rate === 0 ? 0.1 : Math.max(2 * Math.abs(rate), 5e-4);
    const scale = clamp(Math.sqrt(variance / years), 1e-9, Math.min(1 / years, near, 1));
    const move = (offset: number) => (
      isEarly && side * (rate + offset) <= 0 ? undefined : { ...option, rate: rate + offset }
    );
    return this.inParameter("rho", { move, scale, longest: Math.min(0.1 / years, 0.02), unit: years });
  }

  theta(): Reading | undefined {
    const { option } = this;
    const { later, timeToEvent, history } = contractOf(option);
    const room = Math.min(option.maturity, timeToEvent(option));
    const scale = Math.min(room, (history(option).elapsed ?? Infinity) + option.maturity / 10);
    const unit = Math.max(Math.abs(growthRate(option)), Math.abs(option.rate), 0.01) + 1 / Math.max(scale, 1e-12);
    const move = (years: number) => (years < room ? later(option, years) : undefined);
    return this.inParameter("theta", { move, scale: Math.max(scale, 1e-12), longest: Math.max(0.15 * scale, 1e-3), unit });
  }
}
