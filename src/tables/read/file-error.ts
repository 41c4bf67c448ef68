/** A file that cannot be read as a table of cases, or cannot be written. The message names the cause and the remedy. */
export class FileError extends Error {
  override readonly name = "FileError";
}

/** Tells the user something that changes no result. */
export type Note = (message: string) => void;
