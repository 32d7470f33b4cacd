/** The words that number things for an audience, by the prefix of their labels: `fig` for `{#fig-tides}`. */
export const NUMBERED_WORDS = {
  fig: 'Figure',
  tbl: 'Table',
  lst: 'Listing',
  eq: 'Equation',
  sec: 'Section',
  thm: 'Theorem',
  lem: 'Lemma',
  cor: 'Corollary',
  prp: 'Proposition',
  cnj: 'Conjecture',
  def: 'Definition',
  exm: 'Example',
  exr: 'Exercise',
} as const;

export type NumberedKind = keyof typeof NUMBERED_WORDS;

/** The titles of boxes that have no number, by their class. */
export const BOX_WORDS = {
  proof: 'Proof',
  remark: 'Remark',
  solution: 'Solution',
  note: 'Note',
  tip: 'Tip',
  warning: 'Warning',
  caution: 'Caution',
  important: 'Important',
} as const;
