/** Serves the explorer to this computer only. */
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { CaseError } from "../model/errors.js";
import { explorerPage } from "./page.js";

export interface ExplorerServer {
  readonly url: string;
  close(): Promise<void>;
}

const HOST = "127.0.0.1";

const PORT_FAULTS: Record<string, string | undefined> = {
  EADDRINUSE: "another program is using it.",
  EACCES: "you are not allowed to open it.",
};

/** @param options.port Default 0, which takes any free port. */
export async function serveExplorer({ port = 0 }: { readonly port?: number } = {}): Promise<ExplorerServer> {
  const refuse = (why: string) => new CaseError("port", port, `${why} Give another from 1024 to 65535, or 0 for any free port.`);
  if (!Number.isInteger(port) || port < 0 || port > 65535) throw refuse("it is not a port.");

  const page = await explorerPage();
  const server = createServer(({ url = "/" }, response) => {
    if (url.split("?")[0] === "/") response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
    else response.writeHead(404, { "content-type": "text/plain" }).end("The explorer is at /.\n");
  });
  await once(server.listen(port, HOST), "listening").catch((error: NodeJS.ErrnoException) => {
    const why = PORT_FAULTS[error.code ?? ""];
    throw why ? refuse(why) : error;
  });
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}
