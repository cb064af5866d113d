import { Check, Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { useDocument } from '../../store/document';
import { carryingModel, download } from '../../store/download';
import { changeSettings, useSettings } from '../../store/settings';
import { IconButton } from '../controls/IconButton';
import { loadPlot } from './Chart';
import type { ChartSpec } from './chartSpec';
import { tableOf } from './chartTable';
import type { Table } from './DataTable';
import { downloadCsv } from './downloadCsv';

interface Props {
  spec: ChartSpec;
  /** For the names of the files. */
  name: string;
  /** What the CSV file holds, in place of the chart's own points. */
  numbers?: Table;
  disabled?: boolean;
}

export function ChartExportMenu({ spec, name, numbers, disabled }: Props): ReactNode {
  const blackAndWhite = useSettings((settings) => settings.blackAndWhite);
  const exports = {
    PNG: () => download(carryingModel(loadPlot().then((plot) => plot.toPng(spec, blackAndWhite))), `-${name}.png`),
    SVG() {
      const { model } = useDocument.getState();
      download(
        loadPlot().then((plot) => plot.toSvg(spec, model, blackAndWhite)),
        `-${name}.svg`,
      );
    },
    CSV() {
      const { headings, rows } = numbers ?? tableOf(spec);
      downloadCsv(name, [headings, ...rows]);
    },
  };
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild disabled={disabled}>
        <IconButton icon={Download} label="Export chart" />
      </DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="popup menu chart-exports" align="end" sideOffset={4} collisionPadding={8}>
          {Object.entries(exports).map(([format, run]) => (
            <DropdownMenu.Item key={format} className="menu-item" disabled={disabled} onSelect={run}>
              {format}
            </DropdownMenu.Item>
          ))}
          <DropdownMenu.Separator className="menu-line" />
          {/* The menu stays open, since a format is chosen next. */}
          <DropdownMenu.CheckboxItem
            className="menu-item"
            checked={blackAndWhite}
            onCheckedChange={(checked) => changeSettings({ blackAndWhite: checked })}
            onSelect={(event) => event.preventDefault()}
          >
            Black and white
            {blackAndWhite && <Check size={14} aria-hidden />}
          </DropdownMenu.CheckboxItem>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
