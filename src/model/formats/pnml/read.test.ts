import { describe, expect, it } from 'vitest';
import { opened, PIPE, PNML } from '../../../testing/files';
import { expectClose } from '../../../testing/models';

describe('PNML', () => {
  const INHIBITOR = 'type="inhibitor">';

  it.each([
    INHIBITOR,
    '><type value="Inhibitor"/>',
    '><arctype><text>inhibitor</text></arctype>',
    '><type><text>inhibition</text></type>',
    '><toolspecific tool="T" version="1"><inhibitor/></toolspecific>',
  ])('has an inhibitor arc in %s', (spelling) => {
    const { value, notes } = opened(PNML.replace(INHIBITOR, spelling));
    expectClose(value('steady(#Queue)'), 1.5);
    expect(notes).toMatch(/A rate of 1 was assumed for "arrive" and "s"/);
  });

  it('may have a prefix on its tags', () =>
    expectClose(opened(PNML.replace(/<(\/?)/g, '<$1p:').replace('xmlns', 'xmlns:p')).value('steady(#Queue)'), 1.5));

  it.each([
    ['EXPONENTIAL', '4', 0.25],
    ['DETERMINISTIC', '0.5', 0.5],
    ['UNIFORM', '1;2', 2],
  ])("reads pm4py's %s", (type, parameters, mean) => {
    const timing = `<toolspecific tool="StochasticPetriNet"><property key="distributionType">${type}</property><property key="distributionParameters">${parameters}</property></toolspecific>`;
    const { value } = opened(PNML.replace('<transition id="s"/>', `<transition id="s">${timing}</transition>`));
    expectClose(value('steady(#Queue > 0) / steady(rate(s))'), mean, 1e-7);
  });

  it('puts a subprocess in place of its transition', () => {
    const places = '<place id="in"><initialMarking><text>1</text></initialMarking></place><place id="out"/>';
    const arcs = (...ids) =>
      ids
        .slice(1)
        .map((id, i) => `<arc id="a${i}" source="${ids[i]}" target="${id}"/>`)
        .join('');
    const inner = `${places}<place id="mid"/><transition id="x"/><transition id="y"/>${arcs('in', 'x', 'mid', 'y', 'out')}`;
    const net = `<pnml><net>${places}<transition id="sub"/>${arcs('in', 'sub', 'out')}<page id="sub"><net>${inner}</net></page></net></pnml>`;
    expectClose(opened(net).value('timeTo(#out)'), 2);
  });

  it.each([
    [INHIBITOR, 'type="transport">', /"transport"/],
    ['target="s"', 'target="gone"', /"gone"/],
    ['ref="q"', 'ref="ref"', /"ref"/],
    ['grammar/ptnet', 'grammar/symmetricnet', /coloured/],
    ['id="s"', 'id="a"', /"a" is used twice/],
    ['</net></pnml>', '', /cut short/],
    ['<pnml', '<!DOCTYPE pnml [<!ENTITY a SYSTEM "model.txt">]><pnml', /entity/],
    ['Queue', '&unknown;', /not well-formed/],
    ['<page id="top">', '<page>'.repeat(5000), /nested too deeply/],
  ])('refuses a change to %s', (from, to, message) => expect(() => opened(PNML.replace(from, to))).toThrow(message));
});

describe('PIPE', () => {
  const meanQueue = (first, second) => (first + 2 * first * second) / (1 + first + first * second);
  const changed = (from, to) => opened(PIPE.replace(from, to));

  it('takes a rate from its parameter, and names from their labels', () =>
    expectClose(opened(PIPE).value('steady(#Queue)'), meanQueue(4 / 3, 2 / 3)));

  it.each(['3*#(P1)', '3*#(queue, Default)', 'ceil(2.5)*#(Que ue)'])('reads the rate %s', (rate) =>
    expectClose(changed('>3.0<', `>${rate}<`).value('steady(#Queue)'), meanQueue(4 / 3, 1 / 3)),
  );

  it('makes a transition immediate unless it is timed', () =>
    expect(
      opened(PIPE.replace('<rate><value>3.0</value></rate><timed><value>true</value></timed>', '')).value(
        'steady(#Queue)',
      ),
    ).toBe(0));

  it.each(['', 'Default,5'])('blocks at one token with an inhibitor weight of %j', (weight) => {
    const arc = `<arc id="e" source="P1" target="T0"><inscription><value>${weight}</value></inscription><type value="inhibitor"/></arc></net>`;
    expectClose(changed('</net>', arc).value('steady(#Queue)'), 4 / 7);
  });

  it('obeys its encoding', () => {
    const { value, notes } = opened(Buffer.from(PIPE.replace('Queue', 'Größe'), 'latin1'));
    expectClose(value('steady(#Größe + #Think)'), 2);
    expect(notes).not.toMatch(/Windows/);
  });

  it('refuses two colours, but not one that is only declared', () => {
    expect(() => changed('Default,0', 'Default,0,Red,1')).toThrow(/coloured.*"Red"/);
    expectClose(changed('Default,2', 'Default,2,Red,0').value('at(#Think, 0)'), 2);
  });
});
