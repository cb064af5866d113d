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

describe('what a PNML file holds beside the net', () => {
  const inTransition = (content) => ['<transition id="s"/>', `<transition id="s">${content}</transition>`];
  const inPlace = (content) => ['<place id="q">', `<place id="q">${content}`];

  it.each([
    [...inTransition('<delay><interval>3</interval></delay>'), /Transition "s" has the element "delay"/],
    [...inTransition('<rate><text>2</text></rate><rate><text>3</text></rate>'), /"s" has more than one "rate"/],
    [...inTransition('<timed><text>maybe</text></timed>'), /"maybe" in its label "timed"/],
    ['<transition id="s"', '<transition id="s" guard="x &gt; 1"', /"s" has the guard "x > 1"/],
    ['<place id="q"', '<place id="q" invariant="&lt;= 5"', /Place "Queue" has the attribute "invariant"/],
    [...inPlace('<initialMarking><token>2</token></initialMarking>'), /"Queue".*"initialmarking".*"token"/],
    ['target="s"/>', 'target="s"><probability>0.5</probability></arc>', /arc Queue → s.*"probability"/],
    ['target="s"/>', 'target="s" type="normal"><arctype><text>reset</text></arctype></arc>', /"reset"/],
    ['<arc id="2"', '<inputArc id="2"', /page has the element "inputarc"/],
  ])('is refused by name if %s becomes %s', (from, to, message) =>
    expect(() => opened(PNML.replace(from, to))).toThrow(message),
  );

  it('is passed over if it only describes, and is named if another tool added it', () => {
    const content =
      '<description><text>Serves.</text></description><toolspecific tool="T"><time>3</time></toolspecific>';
    const { value, notes } = opened(PNML.replace(...inTransition(content)));
    expectClose(value('steady(#Queue)'), 1.5);
    expect(notes).toMatch(/annotations of "T" were left out/);
  });
});

describe('the StochasticPetriNet annotation', () => {
  const annotation = (properties) =>
    `<toolspecific tool="StochasticPetriNet">${Object.entries(properties)
      .map(([key, value]) => `<property key="${key}">${value}</property>`)
      .join('')}</toolspecific>`;
  const timing = (type, parameters, more = {}) =>
    annotation({ distributionType: type, distributionParameters: parameters, ...more });
  /** Only ProM annotates the net itself. */
  const fromProM = (service, executionPolicy = 'race (enabling memory)', arrival = '') =>
    opened(
      PNML.replace('<page id="top">', `${annotation({ timeUnit: 'hours', executionPolicy })}$&`)
        .replace('<transition id="a">', `$&${arrival}`)
        .replace('<transition id="s"/>', `<transition id="s">${service}</transition>`),
    );

  it.each([
    ['EXPONENTIAL', '4.0', 4],
    ['EXPONENTIAL', '2.5E-1', 0.25],
    ['DETERMINISTIC', '0.5', 0.5],
    ['UNIFORM', '1;2', 1.5],
  ])("gives ProM's %s delay of %s the mean %d", (type, parameters, mean) =>
    expectClose(fromProM(timing(type, parameters)).value('steady(#Queue > 0) / steady(rate(s))'), mean, 1e-7),
  );

  it('says how it read the numbers, and in which unit', () =>
    expect(fromProM(timing('EXPONENTIAL', 4)).notes).toMatch(/"hours"[^]*ProM writes them: by their means/));

  it("keeps a clock under ProM's age memory", () =>
    expect(fromProM(timing('DETERMINISTIC', 1), 'race (age memory)').model.nodes.at(-1)).toMatchObject({
      resumes: true,
    }));

  it.each([
    [[timing('EXPONENTIAL', 4), 'global preselection'], /"global preselection"/],
    [[timing('DETERMINISTIC', 4), 'race (resampling)'], /"race \(resampling\)"/],
    [[timing('EXPONENTIAL', '4;1')], /"4;1".*takes 1 number/],
    [[timing('NORMAL', '4;1')], /"NORMAL"/],
    [[timing('EXPONENTIAL', 4, { shift: 2 })], /"s" has the property "shift"/],
    [
      [timing('EXPONENTIAL', 4, { priority: 1 }), '', timing('EXPONENTIAL', 1, { priority: 0 })],
      /different priorities/,
    ],
  ])('refuses what it cannot apply (%#)', (parts, message) => expect(() => fromProM(...parts)).toThrow(message));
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

  const VERSION_4 = PIPE.replace('<token id="Default"', '$& enabled="true"').replace('"2.0"', '"1.0"');

  it("heeds an inhibitor's weight in version 2, which has no colours", () => {
    const arc =
      '<arc id="e" source="P1" target="T0"><inscription><value>2</value></inscription><type value="inhibitor"/></arc>';
    const threeJobs = PIPE.replace('Default,2', '3').replaceAll('Default,', '').replace('</net>', `${arc}$&`);
    expectClose(opened(threeJobs.replace(/<token.*?>/, '')).value('steady(#Queue)'), meanQueue(6 / 3, 4 / 3));
  });

  it('reads @ as a comma, in rates and in weights', () => {
    expectClose(
      opened(VERSION_4.replace('>3.0<', '>3*min(#(Queue)@2)<')).value('steady(#Queue)'),
      meanQueue(2 / 3, 1 / 6),
    );
    expectClose(
      opened(VERSION_4.replace('Default,1', 'Default,min(1@5)')).value('steady(#Queue)'),
      meanQueue(2 / 3, 1 / 3),
    );
  });

  it('gives each of infinitely many servers the rate 1 in version 4, and says so', () => {
    const { value, notes } = opened(VERSION_4.replace('"1.0"', '"7.0"'));
    expectClose(value('steady(#Queue)'), meanQueue(2 / 3, 1 / 3));
    expect(notes).toMatch(/PIPE 4.3 ignores the rate.*ask/);
  });

  it('finds a place by its name in version 4, where that is the id of another', () => {
    const renamed = VERSION_4.replace('Queue', 'P0').replace('>3.0<', '>3*#(P0)<');
    expectClose(opened(renamed).value('steady(#P0)'), meanQueue(2 / 3, 1 / 6));
  });

  it.each([
    ['<timed><value>true', '<timed><value>false', /"ask" is immediate and has infinitely many servers/],
    ['<rate>', '<distribution><value>normal</value></distribution><rate>', /"ask".*"distribution"/],
  ])('refuses a change to %s', (from, to, message) => expect(() => changed(from, to)).toThrow(message));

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
