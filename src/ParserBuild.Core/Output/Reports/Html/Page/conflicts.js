// The first view: the grammar in figures, and a card for each cause of conflicts.

const conflictCount = total(data.counts.map(({ count }) => count));
const unapprovedCount = total(conflicts.map(conflict => conflict.approved ? 0 : conflict.count));

const standing = conflict => conflict.approved ? badge('good', 'approved') : badge('bad', 'not approved');

function conflictLine(index) {
  const conflict = conflicts[index];
  return html('div.line', link(`#conflict/${index + 1}`, '', `${capitalised(conflict.kind)} on ${symbols[conflict.on].name}: ${conflict.summary}`), standing(conflict));
}

const conflictLinks = indexes => indexes.length > 0 && card('Conflicts', some(indexes, conflictLine));

function choiceColumns(conflict) {
  const trees = conflict.choices.map(choice => choice.tree && levelsOf(unflatten(choice.tree)));
  const depth = largest(trees.map(nodes => nodes?.at(-1).depth ?? 0));
  return html('div.choices', conflict.choices.map((choice, i) => html(`div.choice.${choice.wins ? 'wins' : 'loses'}`,
    html('h3', badge(choice.wins ? 'good' : 'plain', choice.wins ? 'wins' : 'loses'), html('span', choice.action), choice.rule !== undefined && sourceLine(choice.rule)),
    choice.rule !== undefined && ruleLine(choice.rule),
    trees[i] && !conflict.ambiguous && html('p', html('span.label', 'Needed for'), sentenceOf(trees[i][0])),
    trees[i] && drawTree(trees[i], depth, `The derivation that ${choice.wins ? 'wins' : 'loses'}`))));
}

function conflictCard(index) {
  const conflict = conflicts[index];
  const extent = conflict.count === 1 ? '1 conflict on '
    : conflict.holdsForAll ? `${quantity(conflict.count, 'conflict')} have this cause, on `
    : `This is the first of ${quantity(conflict.count, 'conflict')} over the same rules, on `;
  return html('article.card.conflict',
    html('div.title', html('h2', link(`#conflict/${index + 1}`, '.quiet', `${capitalised(conflict.kind)} conflict`), ' on ', symbolLink(conflict.on)), standing(conflict)),
    html('p.summary', `${capitalised(conflict.summary)}.`),
    conflict.ambiguous && html('p.example', html('span.label', 'Two parses of'), sentenceOf(unflatten(conflict.choices[0].tree))),
    conflict.situation.length > 0 && html('pre.example', conflict.situation.join('\n')),
    choiceColumns(conflict),
    facts(
      conflict.overruled && ['Winner', `${capitalised(conflict.overruled)}.`],
      ['Cure', conflict.cure, conflict.edits.map(edit => html('div.edit', html('span.label', edit.place), html('pre', edit.lines.join('\n'))))],
      ['Approval', `${capitalised(conflict.approval)}. `, conflict.howToApprove],
      ['Extent', extent, symbolList(conflict.symbols, 16)],
      states ? ['States', some(conflict.places, stateLink, 16)] : ['Rows', some(conflict.places, rowLink, 16)]));
}

function figures() {
  const figure = (value, label, tone = '') => html(`div.figure${tone}`, html('strong', number(value)), html('span', label));
  return html('div.figures',
    data.counts.map(({ kind, count }) => figure(count, kind, conflicts.some(conflict => conflict.kind === kind && !conflict.approved) ? '.bad' : '')),
    figure(data.settled, 'settled by precedence'),
    figure(data.terminals, 'terminals'),
    figure(rules.length, 'rules'),
    states ? figure(states.length, 'states') : figure(rows.length, 'rows'));
}

function diagnosticLine({ code, isError, file, line, text }) {
  return html('div.line', badge(isError ? 'bad' : 'plain', code), html('span', text), html('span.aside', `${file}, line ${line}`));
}

function startCard() {
  const { left, right } = rules[0];
  const first = right.length === 2 && !isTerminal(right[0]) ? right[0] : left;
  return card(['The grammar starts at ', symbolLink(first)], railroad(first), html('p', link('#rules', '', 'All rules')));
}

function verdict() {
  if (conflictCount === 0) return 'No conflicts';
  if (unapprovedCount === conflictCount) return quantity(conflictCount, 'unapproved conflict');
  return unapprovedCount ? `${quantity(conflictCount, 'conflict')}, ${number(unapprovedCount)} unapproved` : quantity(conflictCount, 'approved conflict');
}

function conflictsView(page) {
  const cards = paged('conflicts', page, range(0, conflicts.length), 20, indexes => indexes.map(conflictCard));
  return cards && [
    heading(verdict(), `The table is ${data.table}${data.twoStacks ? ', for two stacks' : ''}: ${data.why}`),
    figures(),
    cards,
    data.diagnostics.length > 0 && card('Other findings', some(data.diagnostics, diagnosticLine, 12)),
    conflictCount === 0 && startCard(),
  ];
}

function conflictView(ordinal) {
  return conflicts[ordinal - 1] && [heading(`Cause ${ordinal} of ${number(conflicts.length)}`), conflictCard(ordinal - 1)];
}
