/** The plot's colours. They are attributes of the drawing, not styles of the page, so that a saved SVG keeps them. */
import { INK } from "../../figures/figure.js";
import { PALETTE } from "../../figures/palette.js";

export interface Ink {
  readonly paper: string;
  readonly text: string;
  readonly muted: string;
  readonly grid: string;
  readonly palette: readonly string[];
}

export const LIGHT: Ink = { paper: "#ffffff", text: INK, muted: "#5d6670", grid: "#e9ecef", palette: PALETTE };

const [BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY] = PALETTE;

/** The deep blue is faint on a dark ground, so the sky blue leads. */
export const DARK: Ink = {
  paper: "#14181d", text: "#e6e9ed", muted: "#9aa5b1", grid: "#252c34",
  palette: [SKY, VERMILION, GREEN, PURPLE, ORANGE, BLUE, "#aaaaaa"],
};

const PIN_DASHES = [undefined, "2 3", "9 3 2 3"];

/** The current case and its comparison take two colours. Pins go round the rest, with a new dash each time. */
export function strokeOf(shade: number, { palette }: Ink) {
  const pen = (stroke: string, width: number, dash?: string) => (
    { stroke, "stroke-width": width, "stroke-dasharray": dash }
  );
  if (shade === 0) return pen(palette[0], 2.5);
  if (shade === 1) return pen(palette[1], 2, "7 4");
  const pin = shade - 2, colours = palette.length - 2;
  return pen(palette[2 + (pin % colours)], 1.6, PIN_DASHES[Math.floor(pin / colours)]);
}
