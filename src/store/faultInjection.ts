import { create } from 'zustand';

/** A trial of failures, while its view is open. */
interface FaultInjection {
  /** The components that have been clicked, in that order. */
  failed?: string[];
  /** All that is down for it. */
  down?: string[];
}

export const useFaultInjection = create<FaultInjection>(() => ({}));

export function toggleFailure(id: string): void {
  useFaultInjection.setState(({ failed = [] }) => ({
    failed: failed.includes(id) ? failed.filter((other) => other !== id) : [...failed, id],
  }));
}
