import { BackendError } from '../../model/errors.js';
import type { Backend } from '../backend.js';

export const WebGlBackend = {
  async start(_hardwareOnly: boolean): Promise<Backend> {
    throw new BackendError('WebGL 2 is not available here.');
  },
};
