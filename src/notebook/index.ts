export { saveFigure, type SaveOptions } from "./save.js";
export { show, type ShowOptions } from "./show.js";
