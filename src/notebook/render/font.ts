/** The font of saved figures. It comes from a package, so they look the same on a machine with no fonts. */
import { createRequire } from "node:module";
import { openSync, type Font } from "fontkit";

const FACES = ["400Regular", "400Regular_Italic", "700Bold", "700Bold_Italic"] as const;

export type Face = (typeof FACES)[number];

export const faceFor = (bold: boolean, italic: boolean): Face => FACES[2 * Number(bold) + Number(italic)];

export const fontFile = (face: Face): string =>
  createRequire(import.meta.url).resolve(`@expo-google-fonts/arimo/${face}/Arimo_${face}.ttf`);

const fonts = new Map<Face, Font>();

export function font(face: Face): Font {
  const loaded = fonts.get(face) ?? (openSync(fontFile(face)) as Font);
  fonts.set(face, loaded);
  return loaded;
}

/** The first character that the font cannot draw. */
export const missingCharacter = (text: string, face: Face): string | undefined =>
  [...text].find((character) => !font(face).hasGlyphForCodePoint(character.codePointAt(0) ?? 0));
