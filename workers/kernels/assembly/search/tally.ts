// The build for the tests counts how often each rule has fired, so that a test can tell that it has
// reached the rule. The names are repeated in ../../search.ts.

export const enum Rule {
  Frame,
  Support,
  Dominance,
  Backjump,
  Shortage,
  Reservation,
}

/** i32 for each rule. */
let tallies: usize = 0;

export function setTallies(talliesAt: usize): void {
  tallies = talliesAt;
}

export function tally(rule: Rule): void {
  if (ASC_NO_ASSERT) return;
  const at = tallies + ((<usize>rule) << 2);
  store<i32>(at, load<i32>(at) + 1);
}
