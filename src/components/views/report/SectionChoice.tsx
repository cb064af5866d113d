import type { ReactNode } from 'react';
import { changeSettings, useSettings } from '../../../store/settings';
import type { Section } from './sections';
import './sectionChoice.css';

/** What the report holds, and whether it is in colour. The choice is kept for later reports. */
export function SectionChoice({ sections }: { sections: Section[] }): ReactNode {
  const omitted = useSettings((settings) => settings.omittedSections);
  const blackAndWhite = useSettings((settings) => settings.blackAndWhite);
  const choose = (section: Section, wanted: boolean): void =>
    changeSettings({ omittedSections: wanted ? omitted.filter((other) => other !== section) : [...omitted, section] });
  return (
    <div className="report-sections" role="group" aria-label="Sections to print">
      {sections.map((section) => (
        <label key={section}>
          <input
            type="checkbox"
            checked={!omitted.includes(section)}
            onChange={({ target }) => choose(section, target.checked)}
          />
          {section}
        </label>
      ))}
      <label className="apart">
        <input
          type="checkbox"
          checked={blackAndWhite}
          onChange={({ target }) => changeSettings({ blackAndWhite: target.checked })}
        />
        Black and white
      </label>
    </div>
  );
}
