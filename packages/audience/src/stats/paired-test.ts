export interface Difference {
  /** The mean of b minus a. */
  mean: number;
  /** The ends of its 95% confidence interval. */
  low: number;
  high: number;
}

/** Student's paired t interval. A day's weekday and traffic move both arms alike, so they cancel in its pair. */
export function pairedDifference(pairs: { a: number; b: number }[]): Difference | undefined {
  const count = pairs.length;
  if (count < 2) return undefined;
  const differences = pairs.map(({ a, b }) => b - a);
  const mean = sum(differences) / count;
  const variance = sum(differences.map((difference) => (difference - mean) ** 2)) / (count - 1);
  const margin = criticalT(count - 1) * Math.sqrt(variance / count);
  return { mean, low: mean - margin, high: mean + margin };
}

export function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The t that |T| stays below with probability 0.95, found by bisection. */
export function criticalT(degrees: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (probabilityWithin(middle, degrees) < 0.95) low = middle;
    else high = middle;
  }
  return Math.sqrt(degrees) * Math.tan(low);
}

/** P(|T| < t), where t = sqrt(degrees) * tan(angle). For whole degrees of freedom it is a finite series in cos(angle). */
function probabilityWithin(angle: number, degrees: number): number {
  const isOdd = degrees % 2 === 1;
  let term = isOdd ? Math.cos(angle) : 1;
  let series = 0;
  for (let power = degrees % 2; power <= degrees - 2; power += 2) {
    series += term;
    term *= (Math.cos(angle) ** 2 * (power + 1)) / (power + 2);
  }
  return isOdd ? ((angle + Math.sin(angle) * series) * 2) / Math.PI : Math.sin(angle) * series;
}
