import type { ReactNode } from 'react';
import { useDocument } from '../../store/document';
import { useScreen } from '../../store/screen';
import { Approximation } from './Approximation';
import { Deferred } from './Deferred';
import { Problems } from './Problems';
import { Status } from './Status';

/** What must be said of the model and its solution. It stands under the views, so that it never covers the drawing. */
export function Messages(): ReactNode {
  const model = useDocument((state) => state.model);
  const hidden = useScreen((screen) => screen.hidden);
  return (
    <footer className="messages">
      <Problems />
      {!hidden && <Deferred />}
      <Approximation model={model} />
      {!hidden && <Status />}
    </footer>
  );
}
