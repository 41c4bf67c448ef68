/** The kernel's memory begins with these arrays, each with one double per node. */
export enum Column {
  /** The line's weights, and what waiting gains. */
  Left, Right, Waiting, Zeros,
  /** What elimination leaves. */
  Offset, Gain,
  /** A history's entry, and the jump term's scratch. */
  Entry, Gathered, Copy, Sum,
  /** Four each, for the marches that go on side by side. */
  Safe = 10, Free = 14, Beyond = 18, Tangent = 22,
  Count = 26,
}
