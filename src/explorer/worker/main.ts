import { answer } from "./answer.js";
import type { Job } from "./messages.js";

self.onmessage = ({ data }: MessageEvent<Job>) => self.postMessage(answer(data));
