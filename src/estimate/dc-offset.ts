import { yieldToEventLoop } from '../core/event-loop.js';
import { TURN } from '../core/math.js';
import type { Segment } from './frames.js';

/**
 * Takes off the steady tone at `frequency`, where a receiver's own offset at 0 Hz now lies. It is measured through a
 * window, or the leakage of a strong ray elsewhere would be subtracted as a new tone.
 */
export async function removeDcOffset(parts: Segment[], frequency: number): Promise<void> {
  const [stepX, stepY] = [Math.cos(TURN * frequency), Math.sin(TURN * frequency)];
  /** Subtracts the tone of this amplitude, and gives the amplitude that was there. */
  const subtract = (toneX: number, toneY: number): [number, number] => {
    let [sumX, sumY, weights] = [0, 0, 0];
    for (const { first, planes } of parts) {
      const [real, imag] = planes;
      const angle = TURN * frequency * (first - parts[0].first);
      for (let n = 0, x = Math.cos(angle), y = Math.sin(angle); n < real.length; n++) {
        const weight = ((n + 1) * (real.length - n)) ** 2 / real.length ** 4;
        sumX += weight * (real[n] * x + imag[n] * y);
        sumY += weight * (imag[n] * x - real[n] * y);
        weights += weight;
        real[n] -= toneX * x - toneY * y;
        imag[n] -= toneX * y + toneY * x;
        const nextX = x * stepX - y * stepY;
        y = x * stepY + y * stepX;
        x = nextX;
      }
    }
    return [sumX / weights, sumY / weights];
  };
  const tone = subtract(0, 0);
  await yieldToEventLoop();
  subtract(...tone);
}
