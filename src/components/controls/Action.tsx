import type { ReactNode } from 'react';

interface Props {
  children: string;
  run: () => void;
  disabled?: boolean;
  title?: string;
}

/** An outlined button with a word or two on it. */
export function Action({ children, run, disabled, title }: Props): ReactNode {
  return (
    <button type="button" className="button outlined" disabled={disabled} title={title} onClick={run}>
      {children}
    </button>
  );
}
