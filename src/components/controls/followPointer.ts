interface Handlers {
  move: (event: PointerEvent) => void;
  /** Without an event if the gesture was called off. */
  end: (event?: PointerEvent) => void;
}

/** Follows a pressed pointer anywhere in the window, until it is released or Escape is pressed. */
export function followPointer({ move, end }: Handlers): void {
  const following = new AbortController();
  const options = { signal: following.signal, capture: true };
  const stop = (event?: PointerEvent): void => {
    following.abort();
    end(event);
  };
  addEventListener('pointermove', move, options);
  addEventListener('pointerup', stop, options);
  addEventListener('pointercancel', () => stop(), options);
  addEventListener('keydown', ({ key }) => key === 'Escape' && stop(), options);
}
