/** Text and numbers as pdfLaTeX sets them with no package, and about how wide they then are. */

const pairs = (characters: string, commands: string) =>
  commands.split(" ").map((command, index): [string, string] => [[...characters][index], command]);

/** What pdfLaTeX cannot set as text, and how math mode spells it. */
export const MATH = new Map([
  ...pairs("αβγδεζηθικλμ", "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu"),
  ...pairs("νξπρστυφχψω", "nu xi pi rho sigma tau upsilon varphi chi psi omega"),
  ...pairs("ϵϑϖϱςϕϰµ", "epsilon vartheta varpi varrho varsigma phi kappa mu"),
  ...pairs("ΓΔΘΛΞΠΣΥΦΨΩ∆", "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega Delta"),
  ...pairs("≤≥⩽⩾≠≈≃≅≡∼∝≪≫≺≻", "le ge le ge ne approx simeq cong equiv sim propto ll gg prec succ"),
  ...pairs("∈∉∋⊂⊃⊆⊇∪∩∖∅", "in notin ni subset supset subseteq supseteq cup cap setminus emptyset"),
  ...pairs("∀∃¬∧∨⊥⊤∥∣", "forall exists neg wedge vee perp top parallel mid"),
  ...pairs("×÷±∓⋅∙∗⋆★∘⊕⊗", "times div pm mp cdot bullet ast star star circ oplus otimes"),
  ...pairs("∞√∂∇∑∏∫∮ℓℏℵℜℑ∠", "infty surd partial nabla sum prod int oint ell hbar aleph Re Im angle"),
  ...pairs("→←↔↑↓↗↘↦⟶", "to leftarrow leftrightarrow uparrow downarrow nearrow searrow mapsto longrightarrow"),
  ...pairs("⇒⇐⇔⟹⟺", "Rightarrow Leftarrow Leftrightarrow Longrightarrow Longleftrightarrow"),
  ...pairs("⟨⟩⌊⌋⌈⌉‖⋯⋮", "langle rangle lfloor rfloor lceil rceil Vert cdots vdots"),
].map(([character, command]) => [character, `\\${command}`]));
for (const [character, math] of pairs("<>|−′″∕⁄≔ο", "< > | - ' '' / / := o")) MATH.set(character, math);
for (const [greek, latin] of pairs("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "A B E Z H I K M N O P T X")) MATH.set(greek, `\\mathrm{${latin}}`);

/** Unicode says which letter each of these is a form of. Blackboard letters would need a package, so they are bold. */
const FORMS: readonly [RegExp, (math: string) => string][] = [
  [/[\u2080-\u209c\u1d62-\u1d6a\u2c7c]/u, (math) => `_{${math}}`],
  [/[¹²³\u2070-\u207f\u02b0-\u02b8\u02e1-\u02e3\u1d2c-\u1d61\u1d9c-\u1dbf]/u, (math) => `^{${math}}`],
  [/[ℂℍℕℙℚℝℤ\u{1d400}-\u{1d433}\u{1d538}-\u{1d56b}\u{1d7ce}-\u{1d7e1}]/u, (math) => `\\mathbf{${math}}`],
  [/[ℬℰℱℋℐℒℳℛ\u{1d49c}-\u{1d4b5}]/u, (math) => `\\mathcal{${math}}`],
  [/[ℎ\u2126\u{1d400}-\u{1d7ff}]/u, (math) => math],
];

const ACCENTS = new Map(pairs("\u0300\u0301\u0302\u0303\u0304\u0305\u0307\u0308\u030c\u20d7", "grave acute hat tilde bar bar dot ddot check vec"));

const TEXT = new Map(pairs("\\~^\"«»", "\\textbackslash{} \\textasciitilde{} \\textasciicircum{} \\texttt{\"} $\\ll$ $\\gg$"));

function mathOf(character: string): string | undefined {
  if (MATH.has(character)) return MATH.get(character);
  const set = FORMS.find(([form]) => form.test(character))?.[1], plain = character.normalize("NFKC");
  const inner = MATH.get(plain) ?? (/^[\w+=()]$/.test(plain) ? plain : undefined);
  return set && inner && set(inner);
}

/** A letter with its accents. One of another script is left for XeLaTeX or LuaLaTeX to set. */
function escapeLetter(letter: string): string {
  const [base, ...marks] = letter, math = mathOf(base);
  const accents = marks.flatMap((mark) => ACCENTS.get(mark) ?? []);
  if (accents.length === marks.length && (math || (marks.length > 0 && /\w/.test(base)))) {
    return `$${accents.reduce((inner, accent) => `\\${accent}{${inner}}`, math ?? base)}$`;
  }
  return (TEXT.get(base) ?? ("&%$#_{}".includes(base) ? `\\${base}` : base)) + marks.join("");
}

/** @param breakable Whether a long word may break. */
export function escapeText(text: string, breakable = false): string {
  const words = text.normalize("NFC").replace(/[\s\p{Cc}]+/gu, " ").replace(/\u200b|\ufe0f/gu, "").trim().split(" ");
  const escaped = words.map((word) => {
    const letters = (word.match(/\P{M}\p{M}*|\p{M}+/gu) ?? []).map(escapeLetter);
    return letters.join(breakable && letters.length > 14 ? "\\allowbreak{}" : "");
  }).join(" ");
  // At the start of a row, these would be read as arguments of the rule or line break before it.
  return /^[[*]/.test(escaped) ? `{}${escaped}` : escaped;
}

/** Computer Modern's widths at 10 points, rounded up, by kind of character. */
const WIDTHS: readonly [RegExp, number][] = [
  [/[ijlf.,:;!'[\]]/, 3.1], [/[\srst_()I-]/, 4], [/[\daceogz]/, 5], [/[mw%]/, 8.4], [/[a-z]/, 5.6],
  [/[MW]/, 10.3], [/[ -~]/, 7.9],
];

/** In points. */
export const textWidth = (text: string): number =>
  [...text].reduce((sum, character) => sum + (WIDTHS.find(([kind]) => kind.test(character))?.[1] ?? 10), 0);

/** @returns The number as mathematics, and its width in points. */
export function setNumber(value: number, digits: number): [string, number] {
  const width = (figures: string) => textWidth(figures.replace("-", "+"));
  if (!Number.isFinite(value)) return [value > 0 ? "$\\infty$" : "$-\\infty$", width("-∞")];
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(digits));
  const small = rounded !== 0 && Math.abs(rounded) < 1e-4;
  const [mantissa, exponent] = (small ? rounded.toExponential() : String(rounded)).split("e");
  if (exponent === undefined) return [`$${mantissa}$`, width(mantissa)];
  return [`$${mantissa} \\times 10^{${Number(exponent)}}$`, width(mantissa) + 23 + 0.8 * width(exponent)];
}
