// The grammar: its diagrams, a view for each symbol, and the sets.

const writtenNonterminals = nonterminals.filter(symbol => !symbols[symbol].generated);
const conflictsOf = symbol => [...new Set(rulesByLeft[symbol].flatMap(rule => conflictsByRule[rule]))];

function ruleCard(symbol) {
  return html('section.card',
    html('div.title', html('h2', symbolLink(symbol)), conflictsOf(symbol).length > 0 && badge('plain', 'in a conflict'), sourceLine(rulesByLeft[symbol][0])),
    railroad(symbol));
}

function rulesView(page) {
  const cards = paged('rules', page, writtenNonterminals, 40, shown => [html('p.index', spaced(shown.map(symbolLink))), shown.map(ruleCard)]);
  const legend = 'A filled round box is literal text, a dashed one is any token of its class, and a square one leads to its rules.';
  return cards && [heading('Rules', `Follow a line from left to right. ${legend}`), cards];
}

function symbolFacts(symbol) {
  const { identifier, type, level, associativity, nullable, first, follow } = symbols[symbol];
  const barred = (side, other) => [...new Set(data.restrictions.flatMap(restriction => restriction[side].includes(symbol) ? restriction[other] : []))];
  const entered = states ? range(0, states.length).filter(state => entryOf(state) === symbol) : [];
  const ownRows = rows ? range(0, rows.length).filter(row => rows[row].origin === symbol) : [];
  return facts(
    ['Number', symbol],
    identifier && ['Declared as', html('code', identifier)],
    type && ['Type', html('code', type)],
    level && ['Precedence', html('code', associativity), `, level ${level}`],
    ...isTerminal(symbol) ? [] : [['Nullable', nullable ? 'yes' : 'no'], ['FIRST', symbolList(members(first))], ['FOLLOW', symbolList(members(follow))]],
    barred(0, 1).length > 0 && ['Never before', symbolList(barred(0, 1))],
    barred(1, 0).length > 0 && ['Never after', symbolList(barred(1, 0))],
    entered.length > 0 && ['Leads to states', some(entered, stateLink)],
    ownRows.length > 0 && ['Rows', some(ownRows, rowLink)]);
}

function symbolPage(symbol, chosenRule) {
  const own = rulesByLeft[symbol];
  const line = rule => fill(ruleLine(rule, undefined, sourceLine(rule)), { 'aria-current': rule === chosenRule ? 'true' : undefined }, []);
  const involved = range(0, conflicts.length).filter(index => conflicts[index].symbols.includes(symbol));
  return [
    heading(html(`code.${kindOf(symbol)}`, symbols[symbol].name), isTerminal(symbol) ? 'A terminal' : `A nonterminal with ${quantity(own.length, 'rule')}`),
    own.length > 0 && [html('section.card', railroad(symbol)), card('Rules', some(own, line, Math.max(FIRST_SHOWN, own.indexOf(chosenRule) + 1)))],
    conflictLinks([...new Set([...conflictsOf(symbol), ...involved])]),
    html('section.card', symbolFacts(symbol)),
    rulesByRight[symbol].length > 0 && card('Used in', some(rulesByRight[symbol], rule => ruleLine(rule, undefined, sourceLine(rule)))),
  ];
}

function symbolView(name) {
  const symbol = /^\d+$/.test(name) ? Number(name) : symbolsByName.get(name);
  return symbols[symbol] && symbolPage(symbol);
}

const ruleView = rule => rules[rule] && symbolPage(rules[rule].left, rule);

function setsView(page) {
  const sets = paged('sets', page, nonterminals, 60, shown => html('section.card.sets', table(['Nonterminal', 'FIRST', 'FOLLOW'], shown.map(symbol => [
    [symbolLink(symbol), ' ', symbols[symbol].nullable && badge('plain', 'nullable')],
    symbolList(members(symbols[symbol].first), 16),
    symbolList(members(symbols[symbol].follow), 16),
  ]))));
  return sets && [heading('Sets', 'The terminals that can begin each nonterminal, and those that can follow it.'), sets];
}
