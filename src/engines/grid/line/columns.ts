/** The kernel's memory begins with these arrays, each with one double per node. The kernel imports this file too. */
export enum Column {
  /** A node's weight on the one below is max(Below + ν·BelowDrift, ν·BelowUpwind, 0), at growth rate ν. */
  Below, BelowDrift, BelowUpwind,
  Above, AboveDrift, AboveUpwind,
  /** ν is the growth between jumps plus Pull/t, and the generator of the payoff is Source + SourcePerAge/t. */
  Pull, Source, SourcePerAge,
  /** What the jump operator misses beyond a barrier. Unlike the source, it has no say in where exercise can be. */
  Overshoot,
  /** The time value u after the last step, and after the one before. */
  Value, Previous,
  /** The values of pinned nodes, and the edges of the gaps in the exercise region. */
  Pinned, GapEdges,
  /** The rest are the kernel's scratch. */
  Guess, Pooled, Gathered, Jump, Lower, Upper, Waiting, Right, Offset, Gain,
  Count,
}
