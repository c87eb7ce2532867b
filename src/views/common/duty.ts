const MOST_DECIMALS = 6;

/** `30.1%`. Very narrow pulses or gaps get more decimals, so that they do not read as none. */
export function formatDuty(duty: number): string {
  const margin = 100 * Math.min(duty, 1 - duty);
  const decimals = margin > 0 && margin < 0.1 ? Math.min(MOST_DECIMALS, Math.ceil(-Math.log10(margin)) + 1) : 1;
  return `${(100 * duty).toFixed(decimals)}%`;
}
