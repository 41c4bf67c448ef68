import { presetOf } from "../../model/paper.js";
import type { PresetGroup } from "../../model/view.js";
import { papers } from "./papers.js";

export const presets: PresetGroup[] = [
  { source: "Kimura and Kikuchi: lookbacks", rank: 3, presets: papers.map(presetOf) },
];
