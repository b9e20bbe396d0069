// The automaton of an LR or a two-stack parser.

// In the order of ActionKind.
const OUTCOMES = ['shift', 'reduce', 'error'];

function placeBadge(place) {
  const own = conflictsByPlace[place];
  return own.length > 0 && badge(own.every(index => conflicts[index].approved) ? 'good' : 'bad', 'conflict');
}

function stateLine(state) {
  const [rule, dot] = states[state].kernel;
  const others = states[state].kernel.length / 2 - 1;
  return html('div.line', stateLink(state), ruleText(rule, dot), placeBadge(state), others > 0 && html('span.aside', `+ ${quantity(others, 'item')}`));
}

function statesView(page) {
  const lines = states && paged('states', page, range(0, states.length), 100, shown => html('section.card', shown.map(stateLine)));
  return lines && [heading('States', `The ${data.table} automaton has ${quantity(states.length, 'state')}, numbered as in the listing.`), lines];
}

function itemsCard(state) {
  const closure = closureOf(state);
  const predicted = html('details', html('summary', `${quantity(closure.length, 'item')} in the closure`));
  predicted.addEventListener('toggle', () => fill(predicted, {}, some(closure, rule => ruleLine(rule, 0))), { once: true });
  return card('Items',
    some(itemsIn(states[state].kernel), ({ rule, dot }) => ruleLine(rule, dot)),
    some(itemsIn(states[state].expansion), ({ rule, dot }) => ruleLine(rule, dot, badge('plain', 'expansion')), 12),
    closure.length > 0 && predicted);
}

function movesCard(title, targets) {
  const move = target => link(`#state/${target}`, '.move', html(`code.${kindOf(entryOf(target))}`, symbols[entryOf(target)].name), html('span', target));
  return targets.length > 0 && card(title, html('div.moves', some(targets, move, 96)));
}

function reductionsCard(state) {
  const { reductions = [], excluded = [], errors, default: fallback } = states[state];
  const on = (set, ...action) => set ? [[action, symbolList(members(set))]] : [];
  const lines = [
    ...reductions.flatMap(([rule, wins, loses]) => [...on(wins, ruleLine(rule)), ...on(loses, ruleLine(rule, undefined, badge('bad', 'loses')))]),
    ...excluded.flatMap(([rule, set]) => on(set, ruleLine(rule, undefined, badge('plain', 'excluded')))),
    ...on(errors, 'A syntax error, by %nonassoc'),
    ...fallback === undefined ? [] : [[fallback === 0 ? 'Accept' : ruleLine(fallback), html('span.faint', 'by default')]],
  ];
  return lines.length > 0 && card('Reductions', table(['Rule', 'On'], lines));
}

function settledCard(state) {
  const lines = states[state].settled?.map(([rule, outcome, set]) => [ruleLine(rule), symbolList(members(set)), OUTCOMES[outcome]]);
  return lines && card('Settled by precedence', table(['Rule', 'Against', 'Outcome'], lines));
}

function stateView(state) {
  if (!states?.[state]) return undefined;
  const targets = successorsOf(state);
  const step = next => [symbolLink(entryOf(next)), ' ', stateLink(next)];
  return [
    heading(`State ${state}`, state === 0 ? 'The parser starts here.' : ['Entered on ', symbolLink(entryOf(state))]),
    itemsCard(state),
    conflictLinks(conflictsByPlace[state]),
    movesCard('Shifts', targets.filter(target => isTerminal(entryOf(target)))),
    movesCard(data.twoStacks ? 'Shifts of nonterminals' : 'Gotos', targets.filter(target => !isTerminal(entryOf(target)))),
    reductionsCard(state),
    settledCard(state),
    state > 0 && card('Ways here', facts(
      ['From states', html('span.predecessors', some(predecessorsOf(state), stateLink))],
      ['A shortest way', stateLink(0), ' ', some(wayTo(state), step)])),
  ];
}
