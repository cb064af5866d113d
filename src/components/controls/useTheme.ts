import { useSyncExternalStore } from 'react';
import { useSettings, type Theme } from '../../store/settings';

const systemIsDark = matchMedia('(prefers-color-scheme: dark)');

export function currentTheme(): Theme {
  return useSettings.getState().theme ?? (systemIsDark.matches ? 'dark' : 'light');
}

function subscribe(changed: () => void): () => void {
  systemIsDark.addEventListener('change', changed);
  const unsubscribe = useSettings.subscribe(changed);
  return () => {
    systemIsDark.removeEventListener('change', changed);
    unsubscribe();
  };
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme);
}
