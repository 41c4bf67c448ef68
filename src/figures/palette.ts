/** The colours of Okabe and Ito, which stay apart under colour blindness. Their yellow is too pale for a line. */
export const PALETTE: readonly string[] = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#777777"];

export type Dash = "solid" | "dash" | "dot" | "dashdot";

const DASHES: readonly Dash[] = ["solid", "dash", "dot", "dashdot"];

const channelsOf = (colour: string) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));

/** Past the palette's end, its colours come round darker, so that no two curves look the same. */
export function colourAt(index: number): string {
  const colour = PALETTE[index % PALETTE.length], round = Math.floor(index / PALETTE.length);
  const darker = (channel: number) => Math.round(channel * 0.55 ** round).toString(16).padStart(2, "0");
  return round === 0 ? colour : `#${channelsOf(colour).map(darker).join("")}`;
}

export const dashAt = (index: number): Dash => DASHES[index % DASHES.length];

/** A `#rrggbb` colour made translucent, for shading. */
export function tint(colour: string, opacity: number): string {
  return `rgba(${channelsOf(colour).join(",")},${opacity})`;
}

/** The diameter of each of so many points across a figure, in pixels. */
export const markerSize = (count: number) => Math.min(Math.max(220 / count, 2), 7);
