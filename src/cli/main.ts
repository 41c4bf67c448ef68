#!/usr/bin/env node
/** The `stopline` command. Each subcommand loads only what it needs. */
import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import type { Job } from "../tables/job.js";
import { needPackages } from "../tables/optional.js";
import {
  betweenFlag, greeksFlag, methodFlag, timingFlag, wholeNumber, withCurveFlags, withTableFlags, type TableFlags,
} from "./flags.js";
import { BOUNDARY_HELP, IMPLIED_HELP, priceHelp, RUN_HELP, SWEEP_HELP, VERIFY_HELP } from "./help.js";
import { say } from "./progress.js";

const { version } = createRequire(import.meta.url)("../../package.json") as { version: string };

/** Ends at once, though standard input may still be open, but not before the messages have gone out. */
function exit(status: number): void {
  process.stdout.write("", () => process.stderr.write("", () => process.exit(status)));
}

const tableCommand = (command: Job["kind"]) => async (path: string, flags: TableFlags) => {
  const [{ openInput }, { readOptions, streamTable }] = await Promise.all([
    import("./input.js"), import("./stream-table.js"),
  ]);
  exit(await streamTable(await openInput(path, readOptions(flags)), command, flags));
};

const program = new Command("stopline")
  .description("Prices and exercise boundaries of American path-dependent options.")
  .version(version)
  .showHelpAfterError("(add --help for the usage)")
  .exitOverride();

withTableFlags(program.command("price").addOption(greeksFlag()).addOption(timingFlag()).addOption(methodFlag()))
  .description("price each row of a case file")
  .argument("<file>", "the case file, or - for standard input")
  .addHelpText("after", priceHelp)
  .action(tableCommand("price"));

withTableFlags(withCurveFlags(program.command("boundary")).addOption(methodFlag()))
  .description("tabulate each row's exercise boundary from now to expiry")
  .argument("<file>", "the case file, or - for standard input")
  .addHelpText("after", BOUNDARY_HELP)
  .action(tableCommand("boundary"));

const sweep = program.command("sweep").addOption(greeksFlag()).addOption(timingFlag()).addOption(methodFlag())
  .option("-b, --boundary", "give each case's boundary over time, in place of its price");

withTableFlags(withCurveFlags(sweep))
  .description("price every combination of some parameters' values")
  .usage("[options] [file] <NAME=VALUES...>")
  .argument("<NAME=VALUES...>")
  .addHelpText("after", SWEEP_HELP)
  .action(async (terms: string[], flags: TableFlags) => exit(await (await import("./sweep.js")).sweepCommand(terms, flags)));

withTableFlags(program.command("implied").addOption(betweenFlag()).addOption(methodFlag()))
  .description("find the volatility at which each row is worth its price column")
  .argument("<file>", "the case file, or - for standard input")
  .addHelpText("after", IMPLIED_HELP)
  .action(tableCommand("implied"));

withTableFlags(program.command("verify"))
  .description("price each row by every method, and compare them")
  .argument("<file>", "the case file, or - for standard input")
  .addHelpText("after", VERIFY_HELP)
  .action(tableCommand("verify"));

program.command("run")
  .description("run a TypeScript file, a notebook, or every notebook in DIR/notebooks")
  .usage("[options] [FILE.ts [arguments...] | FILE.ipynb | DIR]")
  .argument("[path]", "the file, or the project's folder", ".")
  .argument("[arguments...]", "for a TypeScript file")
  .option("--only <names...>", "of a folder's notebooks, run only those whose names contain one of these")
  .allowUnknownOption()
  .addHelpText("after", RUN_HELP)
  .action(async (path: string, words: string[], { only }: { only?: string[] }) =>
    (await import("./run.js")).runCommand(path, words, only));

program.command("lab")
  .description("open Jupyter on DIR/notebooks")
  .usage("[dir] [Jupyter's options]")
  .argument("[dir]", "the project's folder (default: \".\")")
  .allowUnknownOption()
  .allowExcessArguments()
  .action(async (_dir, _flags, { args }: Command) => {
    const [root, ...rest] = args.length === 0 || args[0].startsWith("-") ? [".", ...args] : args;
    needPackages("a notebook", ["tslab", "danfojs", "plotly.js-dist-min"]);
    await (await import("../notebook/lab.js")).openLab({ root, args: rest });
  });

program.command("explore")
  .description("serve the boundary explorer on this machine")
  .option("-p, --port <number>", "the port (default: any free one)", wholeNumber(0, 65535))
  .action(async ({ port }: { port?: number }) => {
    const { url } = await (await import("../explorer/serve.js")).serveExplorer({ port });
    console.log(url);
    say("open that address in a browser. Ctrl-C stops the explorer.");
  });

program.command("init")
  .description("copy the notebooks into a folder, keeping any that are there")
  .argument("[dir]", "the project's folder", ".")
  .action(async (root: string) => (await import("./init.js")).initCommand(root));

// A failed write also reaches its own callback, which decides what it means.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) exit(error.exitCode === 0 ? 0 : 2);
  else {
    // A fault of the program itself is shown with its stack.
    const internal = error instanceof TypeError || error instanceof ReferenceError;
    say(internal ? String(error.stack) : error instanceof Error ? error.message : String(error));
    exit(2);
  }
}
