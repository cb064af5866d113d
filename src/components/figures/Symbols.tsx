import { useMemo, type ReactNode } from 'react';
import { displayName } from '../../model/base/notation';
import type { Model, Parameter } from '../../model/document/model';
import { symbolsOf } from '../../model/scope/symbols';
import { changeScreen, useScreen } from '../../store/screen';
import { Chips } from '../controls/Chips';

/** The parameters that formulas can be in, and the ones that they are in. */
export function useSymbols(model: Model): { possible: Parameter[]; chosen: Parameter[]; names: string[] } {
  const ids = useScreen((screen) => screen.symbols);
  const { possible, usual } = useMemo(() => symbolsOf(model), [model]);
  const chosen = ids ? possible.filter(({ id }) => ids.includes(id)) : usual;
  return { possible, chosen, names: chosen.map(({ name }) => name) };
}

export function Symbols({ model }: { model: Model }): ReactNode {
  const { possible, chosen } = useSymbols(model);
  if (possible.length === 0) return <p className="muted small">Name a rate with a parameter to see formulas in it.</p>;
  return (
    <div className="symbols">
      <span className="muted small">Symbols</span>
      <Chips
        label="Symbols"
        choices={possible.map(({ id, name }) => ({ key: id, label: displayName(name) }))}
        chosen={chosen.map(({ id }) => id)}
        onChange={(symbols) => changeScreen({ symbols })}
      />
    </div>
  );
}
