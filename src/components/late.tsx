import { lazy, Suspense, useState, type ComponentType, type ReactNode } from 'react';

type Load<Props> = () => Promise<ComponentType<Props>>;

const waiting: Load<never>[] = [];

/** A component whose code is fetched when it first shows. */
export function late<Props extends object>(load: Load<Props>): (props: Props) => ReactNode {
  return deferred(load).Component;
}

/** The same, but fetched ahead by `fetchAhead`, so that it shows at once. */
export function soon<Props extends object>(load: Load<Props>): (props: Props) => ReactNode {
  const { Component, fetch } = deferred(load);
  waiting.push(fetch as Load<never>);
  return Component;
}

/** What fails here is reported when it is to show. */
export function fetchAhead(): void {
  for (const fetch of waiting.splice(0)) fetch().catch(() => {});
}

function deferred<Props extends object>(
  load: Load<Props>,
): { Component: (props: Props) => ReactNode; fetch: Load<Props> } {
  let Ready: ComponentType<Props> | undefined;
  const fetch = async (): Promise<ComponentType<Props>> => (Ready = await load());
  const Awaited = lazy(async () => ({ default: await fetch() }));
  function Component(props: Props): ReactNode {
    const [Shown] = useState(() => Ready ?? Awaited);
    return (
      <Suspense>
        <Shown {...props} />
      </Suspense>
    );
  }
  return { Component, fetch };
}
