export { boundaryFigure, type BoundaryCurve, type BoundaryOptions } from "./boundary.js";
export { cobwebFigure, type CobwebOptions } from "./cobweb.js";
export type { Figure, FrameOptions } from "./figure.js";
export { convergenceFigure, lineFigure, type LineOptions } from "./lines.js";
export { PALETTE } from "./palette.js";
export { paperCurves, paperFigure, type PaperChanges, type PaperCurve, type PaperOptions } from "./papers.js";
export { pathsFigure, type PathsOptions } from "./paths.js";
export { surfaceFigure, type SurfaceOptions } from "./surface.js";
