/** The Jupyter kernel. Its argument is the connection file. Cells run in another process, so this one is never busy. */
import { readFileSync } from "node:fs";
import { serve } from "./jupyter/server.js";
import { openWire, type Connection } from "./jupyter/wire.js";

const POLL_MS = 1000;

// Jupyter names itself on POSIX, where a process whose parent has died gets another.
const { ppid } = process;
if (Number(process.env.JPY_PARENT_PID) === ppid) setInterval(() => process.ppid !== ppid && process.exit(1), POLL_MS);

const wire = await openWire(JSON.parse(readFileSync(process.argv[2], "utf8")) as Connection);
const status = await serve(wire);
wire.close();
process.exit(status);
