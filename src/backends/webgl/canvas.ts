import { BackendError } from '../../core/errors.js';
import { isSoftware } from '../software.js';

export interface GlCanvas {
  gl: WebGL2RenderingContext;
  description: string;
}

export const release = (gl: WebGL2RenderingContext): void => gl.getExtension('WEBGL_lose_context')?.loseContext();

export function openCanvas(hardwareOnly: boolean): GlCanvas {
  const canvas =
    globalThis.document?.createElement('canvas') ?? (globalThis.OffscreenCanvas && new OffscreenCanvas(1, 1));
  const gl = canvas?.getContext('webgl2', {
    alpha: false,
    depth: false,
    antialias: false,
  }) as WebGL2RenderingContext | null;
  if (!gl) throw new BackendError('WebGL 2 is not available here. The webgl backend runs in browsers only.');
  const name: string = gl.getParameter(
    gl.getExtension('WEBGL_debug_renderer_info')?.UNMASKED_RENDERER_WEBGL ?? gl.RENDERER,
  );
  const refuse = (reason: string): never => {
    release(gl);
    throw new BackendError(reason);
  };
  if (hardwareOnly && isSoftware(name)) refuse('WebGL 2 runs in software here.');
  if (!gl.getExtension('EXT_color_buffer_float')) refuse('WebGL 2 cannot draw to float textures here.');
  return { gl, description: `WebGL 2 on ${name}${isSoftware(name) ? ' (a software adapter)' : ''}` };
}
