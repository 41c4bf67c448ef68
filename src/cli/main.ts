#!/usr/bin/env node
import { Command } from "commander";

await new Command("stopline").description("Prices American path-dependent options.").parseAsync();
