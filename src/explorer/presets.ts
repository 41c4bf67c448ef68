/** The contracts' presets and one for each law, in the order of the menu. */
import { LAW_NAME } from "../analysis/schema.js";
import { CONTRACT_DEFINITIONS } from "../contracts/index.js";
import { LAWS } from "../laws/index.js";
import { JUMP_RATE } from "../model/law.js";
import { viewOf, type PresetGroup } from "../model/view.js";
import { edit } from "./edit.js";

export type Preset = PresetGroup["presets"][number] & { readonly source: string };

const LAST = Number.MAX_SAFE_INTEGER;

/** The simplest contract's first case, without its jumps. */
const PLAIN = Object.fromEntries(Object.entries(CONTRACT_DEFINITIONS[0].presets[0].presets[0].view.current)
  .filter(([column]) => !LAWS[0].fields.some((field) => field.column === column)));

/** Each starts from its fields' first values, so a new law has a preset without more ado. */
const BY_LAW: PresetGroup = {
  source: "Jump laws", rank: 7,
  presets: LAWS.map((law) => {
    const flat = edit(PLAIN, LAW_NAME.column, law.name);
    const meanings = law.fields.map(({ symbol, meaning }) => `${symbol} is ${meaning}.`);
    return {
      name: `American ${PLAIN.side} under ${law.name}`,
      view: viewOf(law.fields.includes(JUMP_RATE) ? edit(flat, JUMP_RATE.column, 1) : flat, { axis: "spot", pins: [PLAIN] }),
      caption: `The pinned curve has the same diffusion, and no jumps. ${meanings.join(" ")}`,
    };
  }),
};

/** The first is what the explorer opens with. */
export const PRESETS: readonly Preset[] = [...CONTRACT_DEFINITIONS.flatMap((contract) => contract.presets), BY_LAW]
  .toSorted((a, b) => (a.rank ?? LAST) - (b.rank ?? LAST))
  .flatMap(({ source, presets }) => presets.map((preset) => ({ source, ...preset })));
