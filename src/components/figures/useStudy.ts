import { useEffect, useState } from 'react';
import type { StudyInput, StudyName, StudyOutput } from '../../api/studies';
import { useDocument } from '../../store/document';
import { useResults } from '../../store/results';
import { useSettings } from '../../store/settings';
import { StudyClient, type StudyUpdate } from '../../workers/studyClient';

/** Edits that follow closer than this are studied together. */
const PAUSE_MS = 100;

export interface Study<Output> {
  /** The latest, which may be from before a change. */
  output?: Output;
  stale: boolean;
  refusal?: string;
  status: 'running' | 'done' | 'cancelled';
  cancel(): void;
  restart(): void;
}

/** Studies the open model for as long as the component shows, and again when the model's meaning or the input changes. */
export function useStudy<Name extends StudyName>(name: Name, input: StudyInput<Name>): Study<StudyOutput<Name>> {
  const resultsVersion = useDocument((state) => state.resultsVersion);
  const opened = useDocument((state) => state.opened);
  const maxStates = useSettings((settings) => settings.maxStates);
  const method = useResults((results) => results.method);
  const [client] = useState(() => new StudyClient());
  const [attempt, setAttempt] = useState(0);
  const [cancelled, setCancelled] = useState<string>();
  const [heard, setHeard] = useState<StudyUpdate & { key: string; opened: unknown }>();
  const asked = JSON.stringify(input);
  const key = [resultsVersion, asked, maxStates, method, attempt].join();

  useEffect(() => () => client.close(), [client]);
  useEffect(() => {
    if (cancelled === key) return;
    const subject = { model: useDocument.getState().model, maxStates, method };
    const start = (): void =>
      client.run(name, subject, JSON.parse(asked), (update) => setHeard({ ...update, key, opened }));
    const timer = setTimeout(start, PAUSE_MS);
    return () => {
      clearTimeout(timer);
      client.stop();
    };
  }, [client, name, key, asked, maxStates, method, opened, cancelled]);

  const fresh = heard?.key === key;
  return {
    output: heard?.opened === opened ? (heard.output as StudyOutput<Name>) : undefined,
    stale: !fresh,
    refusal: fresh ? heard.refusal : undefined,
    status: fresh && heard.done ? 'done' : cancelled === key ? 'cancelled' : 'running',
    cancel: () => setCancelled(key),
    restart: () => setAttempt(attempt + 1),
  };
}
