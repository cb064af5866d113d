import { useEffect, useState, type ComponentType, type ReactNode } from 'react';
import { Boundary } from './Boundary';

type Load<Props> = () => Promise<ComponentType<Props>>;

const waiting: (() => Promise<unknown>)[] = [];

/**
 * A component whose code is fetched when it first shows. If that fails, or the component does, the rest of the page
 * goes on working.
 * @param onClose closes it, if it is a dialog.
 */
export function lazyComponent<Props extends object>(
  load: Load<Props>,
  onClose?: () => void,
): (props: Props) => ReactNode {
  return deferred(load, onClose).Component;
}

/** The same, but fetched ahead by `fetchAhead`, so that it shows at once. */
export function prefetchedComponent<Props extends object>(
  load: Load<Props>,
  onClose?: () => void,
): (props: Props) => ReactNode {
  const { Component, fetch } = deferred(load, onClose);
  waiting.push(fetch);
  return Component;
}

/** A hook that gives a module which is fetched ahead, or else when it is first wanted. Until it has come, it gives nothing. */
export function prefetchedModule<Module>(load: () => Promise<Module>): (isWanted: boolean) => Module | undefined {
  let ready: Module | undefined;
  const fetch = async (): Promise<Module> => (ready = await load());
  waiting.push(fetch);
  return function useModule(isWanted) {
    const [fetched, setFetched] = useState<Module>();
    useEffect(() => {
      if (isWanted && !ready) fetch().then(setFetched, () => {});
    }, [isWanted]);
    return ready ?? fetched;
  };
}

/** What fails here is reported when it is to show. */
export function fetchAhead(): void {
  for (const fetch of waiting.splice(0)) fetch().catch(() => {});
}

function deferred<Props extends object>(
  load: Load<Props>,
  onClose?: () => void,
): { Component: (props: Props) => ReactNode; fetch: Load<Props> } {
  let ready: ComponentType<Props> | undefined;
  const fetch = async (): Promise<ComponentType<Props>> => (ready = await load());
  /** Each time that it is mounted without its code, it asks for that anew. */
  function Loader(props: Props): ReactNode {
    const [{ Shown, error }, setState] = useState<{ Shown?: ComponentType<Props>; error?: unknown }>({ Shown: ready });
    useEffect(() => {
      if (Shown) return;
      fetch().then(
        (fetched) => setState({ Shown: fetched }),
        (failure) => setState({ error: failure }),
      );
    }, [Shown]);
    if (error) throw error;
    return Shown && <Shown {...props} />;
  }
  function Component(props: Props): ReactNode {
    return (
      <Boundary onClose={onClose}>
        <Loader {...props} />
      </Boundary>
    );
  }
  return { Component, fetch };
}
