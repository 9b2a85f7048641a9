/** The frequencies that a record holds: in cycles per sample, or with its rate in hertz. A real one has no negative ones. */
export function nyquistBand(complex: boolean, sampleRate = 1): [low: number, high: number] {
  return [complex ? -sampleRate / 2 : 0, sampleRate / 2];
}
