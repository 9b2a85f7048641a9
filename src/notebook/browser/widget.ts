// The module that anywidget loads.
import type { Model } from './model.js';
import { NotebookView } from './notebook-view.js';

export default {
  render({ model, el }: { model: Model; el: HTMLElement }): () => void {
    const view = new NotebookView(model, el);
    return () => view.dispose();
  },
};
