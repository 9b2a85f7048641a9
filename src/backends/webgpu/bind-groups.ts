const COMPUTE_STAGE = 0x4;

/** The layouts that all kernels share, and the last groups made for them, which a live update uses again. */
export class BindGroups {
  readonly bufferLayout: GPUBindGroupLayout;
  readonly pictureLayout: GPUBindGroupLayout;
  private readonly last: { buffers: GPUBuffer[]; group: GPUBindGroup }[] = [];
  private readonly pictures = new WeakMap<GPUTexture, GPUBindGroup>();

  constructor(private readonly device: GPUDevice) {
    const types: GPUBufferBindingType[] = ['uniform', ...Array(4).fill('read-only-storage'), 'storage'];
    this.bufferLayout = device.createBindGroupLayout({
      label: 'wignerscope buffers',
      entries: types.map((type, binding) => ({ binding, visibility: COMPUTE_STAGE, buffer: { type } })),
    });
    this.pictureLayout = device.createBindGroupLayout({
      label: 'wignerscope picture',
      entries: [
        { binding: 0, visibility: COMPUTE_STAGE, storageTexture: { access: 'write-only', format: 'r32float' } },
      ],
    });
  }

  /** @param place Which dispatch of its task this is for. */
  ofBuffers(place: number, buffers: GPUBuffer[]): GPUBindGroup {
    if (!this.last[place]?.buffers.every((buffer, binding) => buffer === buffers[binding])) {
      const entries = buffers.map((buffer, binding) => ({ binding, resource: { buffer } }));
      const group = this.device.createBindGroup({ label: 'wignerscope buffers', layout: this.bufferLayout, entries });
      this.last[place] = { buffers, group };
    }
    return this.last[place].group;
  }

  ofPicture(picture: GPUTexture): GPUBindGroup {
    const { label } = picture;
    const group =
      this.pictures.get(picture) ??
      this.device.createBindGroup({
        label,
        layout: this.pictureLayout,
        entries: [{ binding: 0, resource: picture.createView({ label }) }],
      });
    this.pictures.set(picture, group);
    return group;
  }
}
