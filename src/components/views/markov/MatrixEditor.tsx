import type { ReactNode } from 'react';
import { displayExpression, displayName } from '../../../model/base/notation';
import { plainNumber } from '../../../model/base/numbers';
import { addArc, remove, setField } from '../../../model/document/edits';
import { isBlank, isDiscrete, type Arc, type Model, type Node } from '../../../model/document/model';
import { bracketed } from '../../../model/expression/conditions';
import { edit } from '../../../store/document';
import { useResults } from '../../../store/results';
import { CommitInput } from '../../controls/CommitInput';
import { DiscreteChains } from './DiscreteChains';
import './matrixEditor.css';

/** Minus the sum of a row, with its numbers added up. */
function diagonalOf(row: Arc[]): string {
  const constant = row.reduce((sum, { value }) => sum + (Number(value) || 0), 0);
  const terms = [
    ...row.map(({ value }) => value).filter((value) => Number.isNaN(Number(value))),
    ...(constant ? [plainNumber(constant)] : []),
  ];
  return terms.length === 0 ? '0' : `−${displayExpression(bracketed(terms.join(' + ')))}`;
}

function Entry({ from, to, arcs }: { from: Node; to: Node; arcs: Arc[] }): ReactNode {
  const faulty = useResults(({ problems }) => problems.some(({ element }) => arcs.some(({ id }) => id === element)));
  const value = arcs.map((arc) => arc.value).join(' + ');
  const commit = (text: string): void =>
    edit((draft) => {
      if (isBlank(text) || text === '0')
        remove(
          draft,
          arcs.map(({ id }) => id),
        );
      else if (arcs.length > 0) setField(draft, arcs[0].id, 'value', text);
      else addArc(draft, from.id, to.id, text);
    });
  const printed = displayExpression(value);
  const className = faulty ? 'expression inaccurate' : 'expression';
  return (
    <>
      <CommitInput
        className={printed === value ? className : `${className} has-printed-form`}
        aria-label={`From ${from.name} to ${to.name}`}
        placeholder="0"
        style={{ width: `calc(${Math.min(24, value.length)}ch + 14px)` }}
        value={value}
        readOnly={arcs.length > 1}
        title={arcs.length > 1 ? 'Several arcs add up here. Edit them on the drawing.' : undefined}
        onCommit={commit}
      />
      {printed !== value && (
        <span className={faulty ? 'printed-entry inaccurate' : 'printed-entry'} aria-hidden>
          {printed}
        </span>
      )}
    </>
  );
}

/** Q or P, in step with the drawing: an entry is an arc, and clearing it removes the arc. */
export function MatrixEditor({ model }: { model: Model }): ReactNode {
  const { nodes, arcs } = model;
  const discrete = isDiscrete(model);
  return (
    <div className="figure">
      <div className="table-frame matrix">
        <table aria-label={discrete ? 'Transition matrix P' : 'Generator Q'}>
          <thead>
            <tr>
              <th title="From the state of the row to the state of the column">{discrete ? 'P' : 'Q'}</th>
              {nodes.map(({ id, name }) => (
                <th key={id}>{displayName(name)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {nodes.map((from) => {
              const row = arcs.filter((arc) => arc.from === from.id);
              return (
                <tr key={from.id}>
                  <td>{displayName(from.name)}</td>
                  {nodes.map((to) =>
                    !discrete && to === from ? (
                      <td key={to.id} className="diagonal" title="Minus the sum of the row">
                        {diagonalOf(row.filter((arc) => arc.to !== from.id))}
                      </td>
                    ) : (
                      <td key={to.id} className="editable-entry">
                        <Entry from={from} to={to} arcs={row.filter((arc) => arc.to === to.id)} />
                      </td>
                    ),
                  )}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {!discrete && arcs.length > 0 && <DiscreteChains model={model} />}
    </div>
  );
}
