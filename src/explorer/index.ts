export { explore, type ExploreOptions } from "./explore.js";
