// The parts of three.js that the surface uses. esbuild and webpack build without an optional package only if it comes
// by import() within a try, and they leave the rest of it out only if each part is named there.
import { BackendError } from '../core/errors.js';

async function importParts() {
  try {
    const {
      Box2,
      BufferAttribute,
      BufferGeometry,
      DataTexture,
      DoubleSide,
      ExternalTexture,
      FloatType,
      Group,
      LinearSRGBColorSpace,
      Matrix4,
      Mesh,
      NearestFilter,
      NodeMaterial,
      PerspectiveCamera,
      QuadMesh,
      RedFormat,
      RenderTarget,
      Vector2,
      Vector3,
      WebGPURenderer,
    } = await import('three/webgpu');
    const {
      Fn,
      float,
      fwidth,
      int,
      ivec2,
      Loop,
      max,
      mix,
      positionGeometry,
      screenCoordinate,
      select,
      smoothstep,
      texture,
      uniform,
      varying,
      vec2,
      vec3,
      vec4,
    } = await import('three/tsl');
    return {
      three: {
        Box2,
        BufferAttribute,
        BufferGeometry,
        DataTexture,
        DoubleSide,
        ExternalTexture,
        FloatType,
        Group,
        LinearSRGBColorSpace,
        Matrix4,
        Mesh,
        NearestFilter,
        NodeMaterial,
        PerspectiveCamera,
        QuadMesh,
        RedFormat,
        RenderTarget,
        Vector2,
        Vector3,
        WebGPURenderer,
      },
      tsl: {
        Fn,
        float,
        fwidth,
        int,
        ivec2,
        Loop,
        max,
        mix,
        positionGeometry,
        screenCoordinate,
        select,
        smoothstep,
        texture,
        uniform,
        varying,
        vec2,
        vec3,
        vec4,
      },
    };
  } catch (cause) {
    throw new BackendError('The surface needs three.js, which did not load: npm install three', { cause });
  }
}

/**
 * Set by `loadThree`.
 * @internal
 */
export let three: Awaited<ReturnType<typeof importParts>>['three'];
/**
 * three's shading language, set likewise.
 * @internal
 */
export let tsl: Awaited<ReturnType<typeof importParts>>['tsl'];

export async function loadThree(): Promise<void> {
  ({ three, tsl } = await importParts());
}
