import { X } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { notify, useNotice } from '../../store/notices';
import { IconButton } from '../controls/IconButton';

const SHOWN_MS = 8000;

export function NoticeView(): ReactNode {
  const notice = useNotice((state) => state.notice);
  useEffect(() => {
    if (!notice || notice.warning || notice.busy) return;
    const timer = setTimeout(notify, SHOWN_MS, undefined);
    return () => clearTimeout(timer);
  }, [notice]);
  if (!notice) return null;
  const { title, lines, warning, busy, action } = notice;
  return (
    <div className={warning ? 'notice island warning' : 'notice island'} role={warning ? 'alert' : 'status'}>
      <div>
        <strong>{title}</strong>
        {lines?.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
      {busy && <progress aria-label="Progress" />}
      {action && (
        <button
          type="button"
          className="button outlined"
          onClick={() => {
            notify(undefined);
            action.run();
          }}
        >
          {action.label}
        </button>
      )}
      <IconButton icon={X} label="Dismiss" onClick={() => notify(undefined)} />
    </div>
  );
}
