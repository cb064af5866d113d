import katex from 'katex';
import { Copy } from 'lucide-react';
import { useLayoutEffect, useRef, type ReactNode } from 'react';
import { copyToClipboard } from '../../store/copyText';
import { notify } from '../../store/notices';
import { IconButton } from '../controls/IconButton';
import 'katex/dist/katex.min.css';
import './study.css';

export function Tex({ tex }: { tex: string }): ReactNode {
  const frame = useRef<HTMLSpanElement>(null);
  useLayoutEffect(
    () =>
      katex.render(`\\displaystyle ${tex}`, frame.current as HTMLElement, {
        strict: false,
        throwOnError: false,
        maxExpand: Infinity,
      }),
    [tex],
  );
  return <span ref={frame} className="tex" />;
}

export function copyText(text: string, what: string): void {
  void copyToClipboard(text).then((isCopied) =>
    notify(
      isCopied
        ? { title: `Copied ${what}` }
        : { title: 'The browser did not allow copying. Here it is:', lines: [text], warning: true },
    ),
  );
}

export function CopyTex({ tex }: { tex: string }): ReactNode {
  return <IconButton icon={Copy} label="Copy as LaTeX" onClick={() => copyText(tex, 'as LaTeX')} />;
}
