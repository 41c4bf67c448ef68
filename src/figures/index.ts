export { boundaryFigure, type BoundaryCurve, type BoundaryOptions } from "./boundary.js";
export type { Figure, FrameOptions } from "./figure.js";
export { PALETTE } from "./palette.js";
