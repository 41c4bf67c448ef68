/** The page and its workers run one script, so that the page holds the library once. */
void (typeof document === "undefined" ? import("../worker/listen.js") : import("./main.js"));
