import { switchTo } from './autosave';
import { SIMULATED_EXAMPLES, type Example } from './examples';
import { changeScreen } from './screen';

export function openExample({ name, load }: Example): void {
  switchTo(load());
  if (SIMULATED_EXAMPLES.includes(name)) changeScreen({ tab: 'Simulate' });
}
