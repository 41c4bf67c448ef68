import { presetOf } from "../../model/paper.js";
import { viewOf, type PresetGroup } from "../../model/view.js";
import { papers, THESIS } from "./papers.js";

export const presets: PresetGroup[] = [
  { source: "Start here", rank: 0, presets: [
    { name: "Floating-strike Asian put", view: viewOf(THESIS, { paths: 2 }),
      caption: "The put is exercised once the average stands far enough above the spot. Move a slider, or pin this curve and add jumps." },
  ] },
  { source: "Saize (2014): Asians with jumps", rank: 2, presets: papers.map(presetOf) },
];
