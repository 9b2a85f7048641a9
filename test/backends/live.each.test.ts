import { describe, expect, test } from 'vitest';
import { channel, largest, largestGap, moving } from '../support/channels.js';
import { gpuHost, inHost, localEngine } from '../support/engines.js';

const cpu = localEngine({ backend: 'cpu' });

/** Each cell goes to the texel that covers it, and the largest magnitude stays. */
function reduced(values, rows, shown) {
  const columns = values.length / rows;
  const texels = new Float32Array(shown.rows * shown.columns);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++, at++) {
      const texel =
        Math.floor((row * shown.rows) / rows) * shown.columns + Math.floor((column * shown.columns) / columns);
      texels[texel] = Math.max(texels[texel], Math.abs(values[at]));
    }
  }
  return texels;
}

describe.each(['webgpu', 'cpu'])('a live grid on %s', (backend) => {
  const frameOf = (quantity, limit, ...input) =>
    inHost(
      gpuHost,
      async ({ sharedEngine }, backend, quantity, limit, input) => {
        const live = (await sharedEngine({ backend })).live(limit);
        const { cells, ...frame } = await live[quantity](...input);
        const values = await live.read();
        let texels = null;
        if (cells.texture) {
          const { device, texture } = cells;
          const buffer = device.createBuffer({
            size: 256 * frame.rows,
            usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST,
          });
          const encoder = device.createCommandEncoder();
          encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 256 }, [frame.columns, frame.rows]);
          device.queue.submit([encoder.finish()]);
          await buffer.mapAsync(GPUMapMode.READ);
          texels = new Float32Array(buffer.getMappedRange()).filter((_, i) => i % 64 < frame.columns);
        }
        live.dispose();
        return { ...frame, values, shown: texels ?? cells };
      },
      backend,
      quantity,
      limit,
      input,
    );

  test('keeps the peaks of a grid that is wider than any texture, across tiles', async () => {
    const [limit, grid] = [
      { rows: 7, columns: 50 },
      { rows: 270, hop: 30, bins: 16_384 },
    ];
    const frame = await frameOf('spectrum', limit, channel, grid);
    const { values } = await cpu.spectrum(channel, grid);
    expect(frame).toMatchObject({ ...limit, backend, quantity: 'spectrum', across: { first: -500 } });
    expect(frame.time.last).toBeCloseTo(269 * 30 * 5e-4, 12);
    expect(largestGap(frame.shown.map(Math.abs), reduced(values, grid.rows, limit)) / largest(values)).toBeLessThan(
      4e-6,
    );
    expect(frame.values).toEqual(frame.shown);
    expect(frame.max / largest(values)).toBeGreaterThan(0.8);
  });

  test('shows a small autocorrelation as it is, signs and all', async () => {
    const grid = { rows: 9, hop: 500, maxLag: 36 };
    const frame = await frameOf('autocorrelation', {}, channel, grid);
    expect(frame).toMatchObject({ rows: 9, columns: 37, max: 1 });
    expect(largestGap(frame.shown, (await cpu.autocorrelation(channel, grid)).real)).toBeLessThan(4e-6);
  });

  test('scales its colours to a standstill between the other rows', async () => {
    const frame = await frameOf('spectrum', { rows: 8, columns: 8 }, moving({ speed: 13, acceleration: -100 }), {
      rows: 101,
      hop: 20,
      bins: 256,
    });
    // At rest the peak is 2·Ts times the sum of a Hann window, which is half the bins.
    expect(frame.max).toBeCloseTo(2 * 5e-4 * 128, 6);
  });

  test('drops the updates that a drag has overtaken, and survives bad input', async () => {
    const outcome = await inHost(
      gpuHost,
      async ({ sharedEngine }, backend, channel) => {
        const live = (await sharedEngine({ backend })).live({ rows: 4, columns: 16 });
        const drag = Array.from({ length: 20 }, (_, i) => live.spectrum(channel, { rows: 2, start: i, bins: 64 }));
        const bad = await live.spectrum(channel, { bins: 1000 }).catch((error) => error.field);
        const starts = (await Promise.all(drag)).map((frame) => frame?.time.first ?? 'dropped');
        const endless = live.spectrum(channel, { rows: 1e9, bins: 4096 });
        await new Promise((resolve) => setTimeout(resolve, 50));
        const next = await live.spectrum(channel, { rows: 2, bins: 64 });
        live.dispose();
        return { bad, starts, endless: (await endless) ?? 'dropped', rows: next.rows };
      },
      backend,
      channel,
    );
    expect(outcome).toEqual({
      bad: 'grid.bins',
      starts: [...Array(19).fill('dropped'), 19 * 5e-4],
      endless: 'dropped',
      rows: 2,
    });
  });
});
