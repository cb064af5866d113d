import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { addMeasure } from '../../model/document/edits';
import type { Model } from '../../model/document/model';
import { edit } from '../../store/document';
import { IconButton } from '../controls/IconButton';
import { prefetchedComponent } from '../controls/lazyComponent';
import { Popup } from '../controls/Popup';

const MeasurePicker = prefetchedComponent(async () => (await import('./MeasurePicker')).MeasurePicker);

export function AddMeasure({ model }: { model: Model }): ReactNode {
  const [open, setOpen] = useState(false);
  const add = (label: string, value: string): string => {
    setOpen(false);
    return edit((draft) => addMeasure(draft, label, value));
  };
  return (
    <Popup
      label="Add a measure"
      side={matchMedia('(width < 760px)').matches ? 'top' : 'left'}
      open={open}
      onOpenChange={setOpen}
      trigger={<IconButton icon={Plus} label="Add a measure" />}
    >
      <MeasurePicker model={model} add={add} />
    </Popup>
  );
}
