/** The Jupyter kernel: tslab's, mended so that it loses no output. Its argument is the connection file. */
import { batchWrites } from "./batch.js";
import { lendPackages } from "./resolve.js";
import { mendShorthand } from "./shorthand.js";
import { tslab } from "./tslab.js";

const { JupyterHandlerImpl, ZmqServer } = tslab("jupyter");
const { bindSocket } = ZmqServer.prototype;
const { handleExecute } = JupyterHandlerImpl.prototype;

// tslab never awaits a send. zeromq.js defers the 513th in a row to the next turn of the event loop, and throws EBUSY
// on any send before then; past 1,000 queued messages, ZeroMQ drops the rest. With no timeout a send is never
// deferred, and with no high-water mark none is dropped.
ZmqServer.prototype.bindSocket = function (socket, port) {
  socket.sendTimeout = 0;
  socket.sendHighWaterMark = 0;
  return bindSocket.call(this, socket, port);
};

JupyterHandlerImpl.prototype.handleExecute = async function (request, writeStream, writeDisplay) {
  const { write, flush } = batchWrites(writeStream);
  const reply = await handleExecute.call(this, request, write, (data, update) => {
    flush();
    writeDisplay(data, update);
  });
  flush();
  // The protocol requires these of an error. tslab has printed the details.
  const failure = { ename: "Error", evalue: "the cell failed; see its output", traceback: [] };
  return reply.status === "error" ? { ...failure, ...reply } : reply;
};

lendPackages(process.cwd());
mendShorthand();
tslab("main").startKernel({ configPath: process.argv[2], enableFindLocal: false });
