/** The fonts of saved figures. They come from packages, so figures look the same on a machine with no fonts. */
import { createRequire } from "node:module";
import { openSync, type Font } from "fontkit";

const ARIMO = ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"];
const DEJAVU = ["", "-Oblique", "-Bold", "-BoldOblique"];

/** Arimo, and DejaVu Sans for the mathematical signs that it lacks. */
const FILES = {
  Arimo: ARIMO.map((name) => `@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`),
  DejaVu: DEJAVU.map((name) => `dejavu-fonts-ttf/ttf/DejaVuSans${name}.ttf`),
};

export interface Face {
  /** The reader's own fonts must draw `sans-serif`. */
  readonly family: keyof typeof FILES | "sans-serif";
  readonly bold: boolean;
  readonly italic: boolean;
}

const packagePath = ({ family, bold, italic }: Face) =>
  FILES[family === "sans-serif" ? "Arimo" : family][2 * Number(bold) + Number(italic)];

export const fontFile = (face: Face): string => createRequire(import.meta.url).resolve(packagePath(face));

const fonts = new Map<string, Font>();

export function font(face: Face): Font {
  const loaded = fonts.get(packagePath(face)) ?? (openSync(fontFile(face)) as Font);
  fonts.set(packagePath(face), loaded);
  return loaded;
}

/** A letter with its accents. */
export const lettersOf = (text: string): string[] => text.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];

function faceFor(letter: string, bold: boolean, italic: boolean): Face {
  const faces: Face[] = [
    { family: "Arimo", bold, italic }, { family: "DejaVu", bold, italic },
    // Its upright face has the most signs.
    { family: "DejaVu", bold: false, italic: false },
  ];
  const has = (face: Face) => [...letter].every((part) => font(face).hasGlyphForCodePoint(part.codePointAt(0) ?? 0));
  return faces.find(has) ?? { family: "sans-serif", bold, italic };
}

/** Splits text where its face changes. Widths are in ems. */
export function inFaces(text: string, bold: boolean, italic: boolean): { text: string; face: Face; width: number }[] {
  const pieces: { text: string; face: Face }[] = [];
  for (const letter of lettersOf(text)) {
    const face = faceFor(letter, bold, italic), last = pieces.at(-1);
    if (last?.face.family === face.family && packagePath(last.face) === packagePath(face)) last.text += letter;
    else pieces.push({ text: letter, face });
  }
  return pieces.map(({ text, face }) => ({
    text, face,
    width: face.family === "sans-serif" ? lettersOf(text).length : font(face).layout(text).advanceWidth / font(face).unitsPerEm,
  }));
}
