import { answer } from "./answer.js";
import type { Answer, Job } from "./messages.js";

const send = (reply: Answer) => self.postMessage(reply);

self.onmessage = ({ data }: MessageEvent<Job>) => send(answer(data, send));
