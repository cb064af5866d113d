import { Check, Ellipsis } from 'lucide-react';
import { Menubar } from 'radix-ui';
import type { ReactNode } from 'react';
import { isDiscrete, type Model } from '../../../model/document/model';
import type { StateSpaceReport } from '../../../model/reports/stateSpace';
import { openAs } from '../../../store/converting';
import { changeRequest } from '../../../store/solving';
import type { PictureFormat } from './exportGraph';

const FORMATS: PictureFormat[] = ['PNG', 'SVG', 'TikZ'];

interface Props {
  model: Model;
  report: StateSpaceReport;
  stale: boolean;
  onExport: (format: PictureFormat) => void;
}

export function StateSpaceMenu({ model, report, stale, onExport }: Props): ReactNode {
  const { places, diagram, canBeOpened, stages } = report;
  const objection = stages.includes('reduced') ? 'too many states to edit' : 'it has general delays';
  return (
    <Menubar.Root>
      <Menubar.Menu>
        <Menubar.Trigger className="icon-button" aria-label="Notation and export" title="Notation and export">
          <Ellipsis size={16} aria-hidden />
        </Menubar.Trigger>
        <Menubar.Portal>
          <Menubar.Content className="popup menu" align="end" sideOffset={4} collisionPadding={8}>
            <Menubar.CheckboxItem
              className="menu-item"
              checked={places !== undefined}
              onCheckedChange={(vectors) => changeRequest({ vectors })}
            >
              Write markings as vectors
              {places && <Check size={14} aria-hidden />}
            </Menubar.CheckboxItem>
            <Menubar.Separator className="menu-line" />
            {FORMATS.map((format) => (
              <Menubar.Item
                key={format}
                className="menu-item"
                disabled={!diagram || stale}
                onSelect={() => onExport(format)}
              >
                Export the graph as {format}
              </Menubar.Item>
            ))}
            <Menubar.Separator className="menu-line" />
            <Menubar.Item
              className="menu-item"
              disabled={!canBeOpened || stale}
              onSelect={() => void openAs(model, 'chain')}
            >
              Open as {isDiscrete(model) ? 'DTMC' : 'CTMC'}
              {!canBeOpened && <span className="small">{objection}</span>}
            </Menubar.Item>
          </Menubar.Content>
        </Menubar.Portal>
      </Menubar.Menu>
    </Menubar.Root>
  );
}
