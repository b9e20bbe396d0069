// The table of an LL(1) parser, a row for each nonterminal of the rewritten grammar.

const callersOf = once(() => indexBy(rows.length, rows, row => row.productions.flatMap(({ right }) => right.flatMap(word => word.row ?? []))));

function productionText({ right }) {
  const word = ({ token, row, rule }) => token !== undefined ? symbolLink(token)
    : row !== undefined ? rowLink(row)
    : link(`#rule/${rule}`, '.faint', `{${rule}}`);
  return html('code.rule', right.length ? spaced(right.map(word)) : html('span.faint', '%empty'));
}

function rowCard(row) {
  const { productions, errors } = rows[row];
  const lines = productions.map(production => [
    [(production.wins > 0 || !production.loses) && symbolList(members(production.wins)), production.loses > 0 && html('div', badge('bad', 'loses'), ' ', symbolList(members(production.loses)))],
    productionText(production),
  ]);
  if (errors) lines.push([symbolList(members(errors)), 'A syntax error, by %nonassoc']);
  return html('section.card.row', html('div.title', html('h2', rowLink(row)), placeBadge(row)), table(['On', 'Expand to'], lines));
}

function tableView(page) {
  const cards = rows && paged('table', page, range(0, rows.length), 40, shown => shown.map(rowCard));
  return cards && [heading('LL(1) table', 'Its rows are those of the rewritten grammar, where {n} reduces rule n and runs its action.'), cards];
}

function rowView(row) {
  return rows?.[row] && [
    heading(html('code.nonterminal', rows[row].name), 'A row made for ', symbolLink(rows[row].origin)),
    rowCard(row),
    conflictLinks(conflictsByPlace[row]),
    callersOf()[row].length > 0 && card('Called from', html('span.list', some(callersOf()[row], rowLink))),
  ];
}
