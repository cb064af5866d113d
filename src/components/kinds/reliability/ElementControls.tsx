/** The inspector's choices and actions for components, gates, links and the nodes of a graph. */
import { ArrowLeft, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { addArc, FAILING, remove } from '../../../model/document/edits';
import { isLink, nameOf } from '../../../model/document/elements';
import {
  FAILURE_FIELDS,
  GATE_RULES,
  type Arc,
  type Failing,
  type Gate,
  type GateRule,
  type Model,
  type Node,
} from '../../../model/document/model';
import { addBeside, addInput, feedsStandby, gateIn, setRule } from '../../../model/kinds/reliability/edits';
import { terminalsOf, topOf } from '../../../model/kinds/reliability/hierarchy';
import { edit, editElement } from '../../../store/document';
import { grow } from '../../canvas/drawing';
import { Action } from '../../controls/Action';
import { Labelled } from '../../controls/fields';
import { IconButton } from '../../controls/IconButton';
import { Segmented } from '../../controls/Segmented';
import type { ElementProps } from '../../inspector/panels';
import './inputs.css';

const WAYS: Record<string, Failing> = {
  Rate: FAILING,
  Probability: { ...FAILING, failureRate: '', failureProbability: '0.1' },
  Lifetime: { ...FAILING, failureRate: '', lifetime: 'weibull(2, 1000)' },
};
/** What was typed for each way of each part, so that switching back brings it back. */
const typed = new Map<string, Failing>();

const wayOf = ({ lifetime, failureProbability }: Partial<Failing>): string =>
  lifetime ? 'Lifetime' : failureProbability ? 'Probability' : 'Rate';

function switchWay(part: (Node | Arc) & Partial<Failing>, way: string): void {
  const fields = Object.fromEntries(FAILURE_FIELDS.map((field) => [field, part[field] ?? '']));
  typed.set(`${part.id} ${wayOf(part)}`, { ...FAILING, ...fields });
  editElement(part, (draft) => Object.assign(draft, typed.get(`${part.id} ${way}`) ?? WAYS[way]));
}

const RULES: Record<GateRule, string> = {
  series: 'Series',
  parallel: 'Parallel',
  kOfN: 'k out of n',
  or: 'OR',
  and: 'AND',
  not: 'NOT',
  xor: 'XOR',
  inhibit: 'Inhibit',
  pand: 'Priority AND',
  standby: 'Standby',
};

function Rule({ model, gate: { id, rule } }: { model: Model; gate: Gate }): ReactNode {
  return (
    <Labelled label="Kind">
      <select
        className="input"
        value={rule}
        onChange={({ target }) => edit((draft) => setRule(draft, id, target.value as GateRule))}
      >
        {GATE_RULES[model.kind as keyof typeof GATE_RULES].map((each) => (
          <option key={each} value={each}>
            {RULES[each]}
          </option>
        ))}
      </select>
    </Labelled>
  );
}

function Inputs({ model, gate: { id } }: { model: Model; gate: Gate }): ReactNode {
  const inputs = model.arcs.filter(({ to }) => to === id);
  const swap = (a: Arc, b: Arc): void =>
    edit((draft) => {
      const [i, j] = [a, b].map((arc) => model.arcs.indexOf(arc));
      [draft.arcs[i], draft.arcs[j]] = [b, a];
    });
  return (
    <>
      <ul className="inputs" aria-label="Inputs">
        {inputs.map((arc, i) => (
          <li key={arc.id} className="row">
            <span className="spacer">{nameOf(model, arc.from)}</span>
            {i > 0 && (
              <IconButton
                icon={ArrowLeft}
                label={`Move ${nameOf(model, arc.from)} forward`}
                onClick={() => swap(arc, inputs[i - 1])}
              />
            )}
            <IconButton
              icon={X}
              label={`Take ${nameOf(model, arc.from)} out`}
              onClick={() => edit((draft) => remove(draft, [arc.id]))}
            />
          </li>
        ))}
      </ul>
      <select
        className="input"
        aria-label="Add an input that is there already"
        value=""
        onChange={({ target }) => edit((draft) => void addArc(draft, target.value, id, ''))}
      >
        <option value="">Use one again…</option>
        {model.nodes
          .filter((node) => node.id !== id)
          .map((node) => (
            <option key={node.id} value={node.id}>
              {node.name}
            </option>
          ))}
      </select>
    </>
  );
}

function Growth({ model, element: { id, type } }: { model: Model; element: Node }): ReactNode {
  const isStandby = type === 'gate' ? gateIn(model, id)?.rule === 'standby' : feedsStandby(model, id);
  const isEvent = model.kind === 'faultTree' && type === 'component';
  const beside = (label: string, rule: GateRule): ReactNode => (
    <Action run={() => grow((draft) => addBeside(draft, id, rule))}>{label}</Action>
  );
  return (
    <div className="row actions">
      {isStandby && beside('Add a spare', 'standby')}
      {!isStandby && model.kind === 'blocks' && beside('Add in series', 'series')}
      {!isStandby && model.kind === 'blocks' && beside('Add in parallel', 'parallel')}
      {!isStandby && isEvent && beside('OR another', 'or')}
      {!isStandby && isEvent && beside('AND another', 'and')}
      {!isStandby && type === 'gate' && (
        <Action run={() => grow((draft) => addInput(draft, 'component', id))}>Add an input</Action>
      )}
      {type === 'gate' && model.kind === 'faultTree' && (
        <Action run={() => grow((draft) => addInput(draft, 'gate', id))}>Add a gate</Action>
      )}
      {type === 'gate' && topOf(model)?.id !== id && (
        <Action run={() => edit((draft) => void (draft.top = id))}>Make it the top</Action>
      )}
    </div>
  );
}

export function ElementControls({ model, element }: ElementProps): ReactNode {
  const { id } = element;
  if (element.type === 'vertex') {
    const [source, sink] = terminalsOf(model).map((node) => node?.id);
    const make = (ends: Pick<Model, 'source' | 'sink'>): void => edit((draft) => void Object.assign(draft, ends));
    return (
      <div className="row actions">
        <Action disabled={source === id} run={() => make({ source: id, sink: sink === id ? source : sink })}>
          Make it the source
        </Action>
        <Action disabled={sink === id} run={() => make({ sink: id, source: source === id ? sink : source })}>
          Make it the sink
        </Action>
      </div>
    );
  }
  const failing = element.type === 'component' || (element.type === 'arc' && isLink(element)) ? element : undefined;
  return (
    <>
      {failing && (
        <Segmented
          label="How it fails"
          options={Object.keys(WAYS)}
          value={wayOf(failing)}
          onChange={(way) => switchWay(failing, way)}
        />
      )}
      {failing?.type === 'arc' && (
        <Segmented
          label="Direction"
          options={['Both ways', 'One way']}
          value={failing.directed ? 'One way' : 'Both ways'}
          onChange={(way) => editElement(failing, (link) => (link.directed = way === 'One way' || undefined))}
        />
      )}
      {element.type === 'gate' && <Rule model={model} gate={element} />}
      {element.type !== 'arc' && <Growth model={model} element={element} />}
      {element.type === 'gate' && <Inputs model={model} gate={element} />}
    </>
  );
}
