/** `stopline init`: copies the packaged notebooks into a project. */
import { constants, copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { FileError } from "../tables/read/file-error.js";
import { causeOf } from "./output.js";
import { countOf, say } from "./progress.js";

const PACKAGED = fileURLToPath(new URL("../../notebooks", import.meta.url));

export function initCommand(root: string): void {
  const files = readdirSync(PACKAGED, { recursive: true, encoding: "utf8" })
    .filter((file) => !file.includes(".ipynb_checkpoints") && statSync(join(PACKAGED, file)).isFile());
  let copied = 0;
  for (const file of files) {
    const [from, to] = [join(PACKAGED, file), join(root, "notebooks", file)];
    try {
      mkdirSync(dirname(to), { recursive: true });
      if (!existsSync(to)) {
        copyFileSync(from, to, constants.COPYFILE_EXCL);
        copied++;
      } else if (!readFileSync(from).equals(readFileSync(to))) {
        say(`kept your ${to}. For the original, delete it and run this again.`);
      }
    } catch (error) {
      throw new FileError(`cannot write ${to}: ${causeOf(error)}`);
    }
  }
  const folder = /^[\w./\\:-]+$/.test(root) ? root : `"${root}"`;
  say(`copied ${countOf(copied, "file")} to ${join(root, "notebooks")}. Run them with: npx stopline run ${folder}`);
}
