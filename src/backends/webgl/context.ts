import type { GPU, IKernelRunShortcut } from 'gpu.js';
import { BackendError, messageOf } from '../../core/errors.js';
import type { GlCanvas } from './canvas.js';
import { release } from './canvas.js';
import { NATIVE_FUNCTIONS } from './kernel-sources.js';

/** What a kernel gives: a texture of one complex value per texel. */
export interface Points {
  renderRawOutput(): Float32Array;
}

type Argument = number | Float32Array | Points;

async function loadGpuJs(): Promise<typeof GPU> {
  try {
    const loaded = await import('gpu.js');
    // Its browser build is a UMD script, which bundlers wrap in different ways.
    const exported = (loaded as { default?: unknown }).default ?? loaded;
    return (exported as { GPU?: typeof GPU }).GPU ?? (exported as typeof GPU);
  } catch (error) {
    throw new BackendError(
      `The webgl backend needs the optional gpu.js package: run "npm install gpu.js". (${messageOf(error)})`,
    );
  }
}

/** One WebGL 2 context, with the gpu.js kernels built on it. */
export class GlContext {
  private readonly kernels = new Map<string, IKernelRunShortcut>();

  private constructor(
    private readonly gl: WebGL2RenderingContext,
    private readonly gpu: GPU,
    readonly description: string,
  ) {}

  static async open({ gl, description }: GlCanvas): Promise<GlContext> {
    try {
      const gpu = new (await loadGpuJs())({ mode: 'webgl2', canvas: gl.canvas, context: gl });
      for (const [functionName, source] of Object.entries(NATIVE_FUNCTIONS))
        gpu.addNativeFunction(functionName, source);
      return new GlContext(gl, gpu, description);
    } catch (error) {
      release(gl);
      throw error;
    }
  }

  get lost(): string | undefined {
    return this.gl.isContextLost() ? 'the WebGL context was lost' : undefined;
  }

  get largestSide(): number {
    return this.gl.getParameter(this.gl.MAX_TEXTURE_SIZE);
  }

  /** Each `name` has a texture of its own, which its next run writes over. */
  run(name: string, source: string, output: [columns: number, rows: number], ...args: Argument[]): Points {
    const settings = {
      output,
      pipeline: true,
      dynamicOutput: true,
      dynamicArguments: true,
      precision: 'single',
      tactic: 'precision',
      returnType: 'Array(2)',
    } as const;
    const kernel = this.kernels.get(name) ?? this.gpu.createKernel(source as never, settings);
    this.kernels.set(name, kernel);
    if (String(kernel.output) !== String(output)) kernel.setOutput(output);
    return kernel(...(args as number[])) as unknown as Points;
  }

  /** Four floats per texel. WebGL reports a failure only when asked, and would otherwise give zeros. */
  read(points: Points): Float32Array {
    const texels = points.renderRawOutput();
    const error = this.gl.getError();
    if (this.lost) throw new Error(this.lost);
    if (error !== this.gl.NO_ERROR)
      throw new Error(error === this.gl.OUT_OF_MEMORY ? 'the GPU is out of memory' : `WebGL error ${error}`);
    return texels;
  }

  /** Losing the context frees all that was made on it. */
  dispose(): void {
    if (!this.lost) release(this.gl);
  }
}
