import { Source } from '../model/formats/load';
import { writeAs } from '../model/formats/writers';
import { sessionOf, solveAll } from './models';

const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export const loadModel = (bytes) => new Source(bytes).load();

/** @param companionFiles texts by the names of their files. */
export function opened(content, choices = {}, companionFiles = {}) {
  const files = Object.entries(companionFiles).map(([name, text]) => ({ name, bytes: bytesOf(text) }));
  const loaded = new Source(bytesOf(content), files).load(choices);
  return {
    ...loaded,
    notes: loaded.notices.join('\n'),
    value: (measure) => solveAll(loaded.model, [measure])[0].value,
  };
}

export const written = (format, model) => writeAs(format, sessionOf(model));

export function reopened(format, model) {
  const { text, companionFiles = [] } = written(format, model);
  return opened(text, {}, Object.fromEntries(companionFiles.map((file) => [`model${file.ending}`, file.text])));
}

/** Two jobs, each of which thinks at the rate 2, and one server at the rate 3. */
export const GREATSPN = `<?xml version="1.0" encoding="UTF-8"?>
<project name="Jobs" version="121">
<gspn name="Closed"><nodes>
<place name="Think" marking="n" x="2" y="4"/><place name="Queue" x="14" y="4"/>
<transition name="ask" type="EXP" delay="lambda" x="8.55" y="4"/>
<transition name="serve" type="EXP" delay="3.0" nservers="1" x="20.55" y="4"/>
<constant consttype="REAL" name="lambda" value="2.0" x="0" y="0"/>
<template name="n" type="INTEGER" last-binding="1" x="0" y="1"/>
</nodes><edges>
<arc tail="Think" head="ask" kind="INPUT"/><arc tail="ask" head="Queue" kind="OUTPUT" mult="1"/>
<arc tail="Queue" head="serve" kind="INPUT"/>
<arc tail="serve" head="Think" kind="OUTPUT"><point x="21" y="10"/><point x="3" y="10"/></arc>
</edges></gspn>
<gspn name="Other"><nodes><place name="P" marking="7" x="0" y="0"/></nodes><edges/></gspn>
<measures gspn-name="Closed" name="M">
<assignments><assignment varname="n" type="INTEGER" bind-model="SINGLE_VALUE" single-val="2"/></assignments>
<formulas><formula language="PERFORMANCE_INDEX" expr="E{#Queue}"/><formula language="CTL" expr="EF deadlock"/></formulas>
</measures>
</project>`;

const held = (tag, value) => `<${tag}><value>${value}</value></${tag}>`;

/** The same net. Its ids are not its names. */
export const PIPE = `<?xml version="1.0" encoding="ISO-8859-1"?>
<pnml><net id="Net-One" type="P/T net"><token id="Default" red="0" green="0" blue="0"/>
<definition id="r0" name="lambda" expression="2.0"/>
<place id="P0"><graphics><position x="0" y="0"/></graphics>${held('name', 'Think')}${held('initialMarking', 'Default,2')}${held('capacity', 0)}</place>
<place id="P1"><graphics><position x="200" y="0"/></graphics>${held('name', 'Queue')}${held('initialMarking', 'Default,0')}</place>
<transition id="T0">${held('name', 'ask')}${held('rate', '9')}${held('timed', true)}${held('infiniteServer', true)}<toolspecific tool="PIPE" rateDefinition="r0"/></transition>
<transition id="T1">${held('name', 'serve')}${held('rate', '3.0')}${held('timed', true)}</transition>
<arc id="a" source="P0" target="T0">${held('inscription', 'Default,1')}<type value="normal"/></arc>
<arc id="b" source="T0" target="P1">${held('inscription', 1)}</arc>
<arc id="c" source="P1" target="T1"/><arc id="d" source="T1" target="P0"/>
</net></pnml>`;

/** A queue with room for three, whose arc comes before its nodes and goes through a reference. */
export const PNML = `<pnml xmlns="http://www.pnml.org/version-2009/grammar/pnml">
<net id="n" type="http://www.pnml.org/version-2009/grammar/ptnet"><page id="top">
<arc id="1" source="a" target="ref"/><referencePlace id="ref" ref="q"/>
<transition id="a"><name><text>arrive</text></name></transition>
<page id="inner"><place id="q"><name><text>Queue</text></name></place><transition id="s"/>
<arc id="2" source="q" target="s"/>
<arc id="3" source="q" target="a" type="inhibitor"><inscription><text>3</text></inscription></arc></page>
</page><finalmarkings><marking><place idref="q"><text>0</text></place></marking></finalmarkings></net></pnml>`;

/** Two units that fail at the rate 1/100 each, and earn their number. */
export const SHARPE = `* No repair
format 8
bind lambda 1/100
markov pair(c) readprobs
2 1 2*lambda*c
2 0 2*lambda*(1 - c)
1 0 lambda
reward
2 r2
1 1
end
2 1
end
bind
r2 2
end
func R(t) 1 - tvalue(t; pair; 1)
loop t, 0, 100, 50
  expr R(t)
end
expr mean(pair; 0.5)
end
`;

export const TRA = '# Transitions (CTMC)\n3 4\n0 1 1/2 go\n1 0 1\n1 2 0.5\n2 1 1\n';
