/** P(X = 0) to P(X = trials), where X counts the successes in independent trials of equal chance. */
export function binomial(trials, chance) {
  let ways = 1;
  return Array.from({ length: trials + 1 }, (_, count) => {
    if (count > 0) ways *= (trials - count + 1) / count;
    return ways * chance ** count * (1 - chance) ** (trials - count);
  });
}

/** P(X ≥ least), as a percentage with one decimal. */
export function percentAtLeast(least, trials, chance) {
  const tail = binomial(trials, chance).slice(least);
  return (100 * tail.reduce((sum, probability) => sum + probability)).toFixed(1);
}
