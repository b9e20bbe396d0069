// Search: a number finds a state and a rule, a word finds names, and several words find the rules that have them all.

/** The numbers of the items with a name that holds the text: equal names first, then those that begin with it. */
function ranked(items, text, namesOf) {
  const rank = name => name === text ? 0 : name.startsWith(text) ? 1 : name.includes(text) ? 2 : 3;
  const best = item => Math.min(...namesOf(item).map(name => rank(name.toLowerCase())));
  return indexBy(4, items, item => [best(item)]).slice(0, 3).flat();
}

const spellings = ({ name, identifier = name }) => [name, identifier, name.replace(/^(['"])(.+)\1$/s, '$2')];

function rulesWithAll(words) {
  const wanted = words.map(word => new Set(ranked(symbols, word, spellings)));
  return range(0, rules.length).filter(rule => wanted.every(found => found.has(rules[rule].left) || rules[rule].right.some(symbol => found.has(symbol))));
}

function searchView(query) {
  const text = query.trim().toLowerCase();
  if (!text) return [heading('Search', 'Type part of a name, several names from one rule, or the number of a state or a rule.')];
  const [, only, digits] = /^(state|rule)? *(\d+)$/.exec(text) ?? [];
  const index = Number(digits);
  const found = ranked(symbols, text, spellings);
  const foundRows = rows ? ranked(rows, text, row => [row.name]) : [];
  const foundRules = rulesWithAll(text.split(/:?\s+/));
  const foundConflicts = ranked(conflicts, text, conflict => [conflict.kind, conflict.summary, ...conflict.symbols.map(symbol => symbols[symbol].name)]);
  const cards = [
    only !== 'rule' && states?.[index] && card('State', stateLine(index)),
    only !== 'state' && rules[index] && card('Rule', ruleLine(index)),
    found.length > 0 && card('Symbols', symbolList(found)),
    foundRows.length > 0 && card('Rows', html('span.list', some(foundRows, rowLink))),
    conflictLinks(foundConflicts),
    foundRules.length > 0 && card('Rules', some(foundRules, rule => ruleLine(rule, undefined, sourceLine(rule)))),
  ].filter(Boolean);
  return [heading(['Search for ', html('code', query)], cards.length ? 'Enter opens the first result.' : 'Nothing matches.'), cards];
}
