/** Jupyter's five sockets, and the signed messages on them. */
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import { zeromq, type Socket } from "../tslab.js";

export const PROTOCOL_VERSION = "5.3";

const DELIMITER = Buffer.from("<IDS|MSG>");

type Channel = "shell" | "control";

export type Connection = Record<`${Channel | "iopub" | "stdin" | "hb"}_port`, number>
  & { transport: string; ip: string; key: string; signature_scheme?: string };

export interface Message<Content = Record<string, unknown>> {
  readonly type: string;
  readonly channel: Channel;
  readonly content: Content;
  readonly metadata: Record<string, unknown>;
  reply(content: object): void;
  /** Tells every front end, as a consequence of this message. */
  publish(type: string, content: object): void;
}

export interface Wire {
  listen(receive: (message: Message) => void): void;
  close(): void;
}

export async function openWire(connection: Connection): Promise<Wire> {
  const { transport, ip, key, signature_scheme: scheme = "hmac-sha256" } = connection;
  const { Publisher, Router } = zeromq();
  // With a timeout, zeromq.js defers the 513th send in a row, and throws EBUSY on the next. With a high-water mark,
  // ZeroMQ drops what passes it.
  const options = { sendTimeout: 0, sendHighWaterMark: 0, linger: 1000 };
  const router = () => new Router(options);
  const sockets = { shell: router(), control: router(), stdin: router(), hb: router(), iopub: new Publisher(options) };
  for (const [name, socket] of Object.entries(sockets)) {
    const port = connection[`${name as keyof typeof sockets}_port`];
    await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
  }
  const session = randomUUID();

  function sign(parts: readonly (string | Buffer)[]): Buffer {
    if (!key) return Buffer.alloc(0);
    return Buffer.from(parts.reduce((hmac, part) => hmac.update(part), createHmac(scheme.replace("hmac-", ""), key)).digest("hex"));
  }

  function send(socket: Socket, route: readonly Buffer[], type: string, parent: object, content: object): void {
    const header = {
      msg_id: randomUUID(), msg_type: type, session, username: "kernel", date: new Date(), version: PROTOCOL_VERSION,
    };
    const parts = [header, parent, {}, content].map((part) => JSON.stringify(part));
    if (!socket.closed) void socket.send([...route, DELIMITER, sign(parts), ...parts]);
  }

  const publish = (type: string, parent: object, content: object) =>
    send(sockets.iopub, [Buffer.from(type)], type, parent, content);

  function read(channel: Channel, frames: Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    const expected = sign(parts);
    if (key && !(signature.length === expected.length && timingSafeEqual(signature, expected))) {
      throw new Error("its signature is wrong");
    }
    const [header, , metadata, content] = parts.map((part) => Object(JSON.parse(part.toString())));
    const type = String(header.msg_type);
    return {
      type, channel, content, metadata,
      reply: (answer) => send(sockets[channel], frames.slice(0, start), type.replace(/_request$/, "_reply"), header, answer),
      publish: (kind, news) => publish(kind, header, news),
    };
  }

  async function each(socket: Socket, handle: (frames: Buffer[]) => unknown): Promise<void> {
    for await (const frames of socket) {
      try {
        handle(frames);
      } catch (error) {
        console.error(`The kernel dropped a message: ${(error as Error).message}.`);
      }
    }
  }

  return {
    listen(receive) {
      publish("status", {}, { execution_state: "starting" });
      void each(sockets.hb, (frames) => sockets.hb.send(frames));
      for (const channel of ["shell", "control"] as const) void each(sockets[channel], (frames) => receive(read(channel, frames)));
    },
    close: () => Object.values(sockets).forEach((socket) => socket.close()),
  };
}
