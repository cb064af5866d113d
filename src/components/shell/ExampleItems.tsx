import { Menubar } from 'radix-ui';
import { useState, type ReactNode } from 'react';
import { switchTo } from '../../store/autosave';
import { EXAMPLES } from '../../store/examples';

/** Titles by kind, and below them what the one under the pointer is about. */
export function ExampleItems(): ReactNode {
  const [about, setAbout] = useState('Each opens solved, ready to be changed.');
  return (
    <>
      <div className="example-groups">
        {[...new Set(EXAMPLES.map(({ group }) => group))].map((group) => (
          <Menubar.Group key={group}>
            <Menubar.Label className="menu-heading">{group}</Menubar.Label>
            {EXAMPLES.filter((example) => example.group === group).map(({ title, description, load }) => (
              <Menubar.Item
                key={title}
                className="menu-item"
                aria-description={description}
                onFocus={() => setAbout(description)}
                onSelect={() => switchTo(load())}
              >
                {title}
              </Menubar.Item>
            ))}
          </Menubar.Group>
        ))}
      </div>
      <p className="about" aria-hidden>
        {about}
      </p>
    </>
  );
}
