/** The plot's colours. They are attributes of the drawing, not styles of the page, so that a saved SVG keeps them. */
import { INK } from "../../figures/figure.js";
import { PALETTE } from "../../figures/palette.js";

export interface Ink {
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly palette: readonly string[];
  /** The part of the ramp that shows as a line on this paper. */
  readonly legible: readonly [number, number];
}

const [BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY] = PALETTE;

/** A dash means an approximation, so a large family needs more colours than the figures' palette has. */
export const LIGHT: Ink = {
  paper: "#ffffff", text: INK, muted: "#5d6670", grid: "#e9ecef", legible: [0, 0.82],
  palette: [
    BLUE, VERMILION, GREEN, PURPLE, ORANGE, "#332288", "#882255", "#999933", SKY,
    "#777777", "#8c510a", "#ee3377", "#117733", "#9966dd",
  ],
};

/** The deep blue is faint on a dark ground, so the sky blue leads. */
export const DARK: Ink = {
  paper: "#14181d", text: "#e6e9ed", muted: "#9aa5b1", grid: "#252c34", legible: [0.25, 1],
  palette: [
    SKY, VERMILION, GREEN, PURPLE, ORANGE, "#8f88ff", "#ffaabb", "#bbcc33", BLUE,
    "#aaaaaa", "#c49a6c", "#ee3377", "#77dd99", "#c58af9",
  ],
};

/** The current case and its overlay take two colours, and the others go round the rest. */
export function colourOf(shade: number, { palette }: Ink): string {
  return palette[shade < 2 ? shade : 2 + ((shade - 2) % (palette.length - 2))];
}

/** Five even stops of viridis, which the figures' maps use too. */
const VIRIDIS = [[68, 1, 84], [59, 82, 139], [33, 145, 140], [94, 201, 98], [253, 231, 37]];

/** The colour for a share from 0 to 1. */
export function ramp(share: number): string {
  const place = Math.min(Math.max(share, 0), 1) * (VIRIDIS.length - 1);
  const stop = Math.min(Math.floor(place), VIRIDIS.length - 2);
  return `rgb(${VIRIDIS[stop].map((low, k) => Math.round(low + (place - stop) * (VIRIDIS[stop + 1][k] - low)))})`;
}
