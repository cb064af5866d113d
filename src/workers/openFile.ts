import { loadModel, type Loaded } from '../model/document/load';
import { withPositions } from '../model/drawing/layout';
import { isDrawable } from '../model/drawing/scene';

export function openFile(bytes: Uint8Array): Loaded {
  const { model, notices } = loadModel(bytes);
  return { model: isDrawable(model) ? withPositions(model) : model, notices };
}
