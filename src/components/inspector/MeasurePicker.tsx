import { useState, type ReactNode } from 'react';
import { choicesFor, firstChoices, templatesFor, type InputRole, type Template } from '../../model/assist/templates';
import type { Model } from '../../model/document/model';
import { anyOf } from '../../model/expression/conditions';
import { ConditionChips } from '../controls/ConditionChips';
import { focusField, Labelled } from '../controls/fields';
import './picker.css';

const NEEDS: Partial<Record<InputRole, string>> = {
  reward: 'Add a reward first.',
  firing: 'Give an arc a name first: select it, and type the name under the drawing.',
  condition: 'Draw the model first.',
};

function TemplateForm({
  model,
  template,
  onAdd,
}: {
  model: Model;
  template: Template;
  onAdd: (name: string, value: string) => void;
}): ReactNode {
  const choices = template.inputs.map(({ role }) => choicesFor(model, role));
  const [chosen, setChosen] = useState(() => template.inputs.map((input) => firstChoices(model, input)));
  const choose = (i: number, texts: string[]): void => setChosen(chosen.with(i, texts));
  const texts = chosen.map((picked, i) => (template.inputs[i].role === 'condition' ? anyOf(picked) : picked[0].trim()));
  const missing = template.inputs.find((_, i) => choices[i]?.length === 0);
  if (missing) return <p className="muted">{NEEDS[missing.role]}</p>;
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        onAdd(template.name, template.expression(...texts));
      }}
    >
      {template.inputs.map(({ role, label }, i) =>
        role === 'condition' ? (
          <div key={i} className="stack">
            <span className="muted">{label} (any of)</span>
            <ConditionChips
              label={label}
              choices={choices[i] ?? []}
              chosen={chosen[i]}
              onChange={(picked) => choose(i, picked)}
            />
          </div>
        ) : (
          <Labelled key={i} label={label}>
            {choices[i] ? (
              <select className="input" value={chosen[i][0]} onChange={({ target }) => choose(i, [target.value])}>
                <option value="" disabled>
                  Choose…
                </option>
                {choices[i].map(({ label: name, text }) => (
                  <option key={text} value={text}>
                    {name}
                  </option>
                ))}
              </select>
            ) : (
              <input
                className="input"
                value={chosen[i][0]}
                onChange={({ target }) => choose(i, [target.value.replace(/^(\d+),(\d{0,2})$/, '$1.$2')])}
              />
            )}
          </Labelled>
        ),
      )}
      <code>{template.expression(...texts.map((text) => text || '…'))}</code>
      <button type="submit" className="button primary" disabled={texts.includes('')}>
        Add measure
      </button>
    </form>
  );
}

export function MeasurePicker({
  model,
  add,
}: {
  model: Model;
  add: (name: string, value: string) => string;
}): ReactNode {
  const templates = templatesFor(model);
  const [name, setName] = useState<string>();
  const template = templates.find((candidate) => candidate.name === name) ?? templates[0];
  return (
    <div className="picker">
      <div className="picker-list">
        {[...new Set(templates.map(({ group }) => group))].map((group) => (
          <div key={group} role="group" aria-label={group}>
            <h3>{group}</h3>
            {templates
              .filter((candidate) => candidate.group === group)
              .map((candidate) => (
                <button
                  key={candidate.name}
                  type="button"
                  aria-pressed={candidate === template}
                  onClick={() => setName(candidate.name)}
                >
                  {candidate.name}
                </button>
              ))}
          </div>
        ))}
      </div>
      <div className="stack">
        <h3>{template.name}</h3>
        <TemplateForm key={template.name} model={model} template={template} onAdd={add} />
        <div className="spacer" />
        <button
          type="button"
          className="button outlined"
          onClick={() => setTimeout(focusField, 0, add('', ''), 'value')}
        >
          Write an expression instead
        </button>
      </div>
    </div>
  );
}
