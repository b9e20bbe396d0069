// The pieces that views are made of. Text only ever becomes a text node, so nothing in a grammar can be taken for markup.

const FIRST_SHOWN = 48;
const MORE_SHOWN = 1000;

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, value);
  }
  for (const child of children.flat(Infinity)) {
    if (child !== undefined && child !== null && child !== false) element.append(child);
  }
  return element;
}

/** An element from 'tag.class.class'. Children may be nested in arrays, and false, null and undefined are left out. */
function html(selector, ...children) {
  const [tag, ...classes] = selector.split('.');
  return fill(document.createElement(tag), { class: classes.join(' ') || undefined }, children);
}

const svg = (tag, attributes, ...children) => fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
const having = (attributes, element) => fill(element, attributes, []);
const link = (address, selector, ...children) => having({ href: address }, html(`a${selector}`, children));
const spaced = items => items.flatMap(item => [item, ' ']).slice(0, -1);
const number = count => count.toLocaleString('en');
const quantity = (count, noun) => `${number(count)} ${noun}${count === 1 ? '' : 's'}`;
const capitalised = text => text.charAt(0).toUpperCase() + text.slice(1);

const kindOf = symbol => isTerminal(symbol) ? 'terminal' : 'nonterminal';
const symbolLink = symbol => link(addressOf(symbol), `.symbol.${kindOf(symbol)}`, symbols[symbol].name);
const stateLink = state => link(`#state/${state}`, '.chip', state);
const rowLink = row => link(`#row/${row}`, '.symbol.nonterminal', rows[row].name);
const badge = (tone, text) => html(`span.badge.${tone}`, text);
const dotMark = () => html('span.dot', '•');
const note = (...text) => html('p.note', text);
const heading = (title, ...subtitle) => html('div.heading', html('h1', title), subtitle.length > 0 && note(subtitle));
const card = (title, ...content) => html('section.card', html('h2', title), content);
const facts = (...pairs) => html('dl.facts', pairs.filter(Boolean).map(([term, ...value]) => [html('dt', term), html('dd', value)]));

/** A box that scrolls sideways, by keyboard too, when its content is wider than the page. */
const scroller = (label, content) => having({ role: 'group', 'aria-label': label }, html('div.scroller', content));

/** The first of many items, and a button that adds more in its own place. */
function some(items, render, shown = FIRST_SHOWN) {
  const count = items.length > shown * 1.25 ? shown : items.length;
  const first = spaced(items.slice(0, count).map(item => render(item)));
  if (count === items.length) return first;
  const more = having({ type: 'button' }, html('button.more', `${number(items.length - count)} more`));
  more.onclick = () => {
    const rest = fill(document.createDocumentFragment(), {}, some(items.slice(count), render, MORE_SHOWN));
    const next = rest.querySelector('a');
    more.replaceWith(rest);
    next?.focus();
  };
  return [first, ' ', more];
}

const symbolList = (list, shown) => list.length ? html('span.list', some(list, symbolLink, shown)) : html('span.faint', 'none');

/** A rule, or with a dot an item. */
function ruleText(rule, dot) {
  const { left, right, prec, exclusion } = rules[rule];
  const words = right.length ? right.map(symbolLink) : [html('span.faint', '%empty')];
  if (dot !== undefined) words.splice(right.length ? dot : 1, 0, dotMark());
  if (prec) words.push(html('span.faint', `%prec ${prec}`));
  return html('code.rule', symbolLink(left), html('span.faint', exclusion ? ' # ' : ': '), spaced(words));
}

const ruleLine = (rule, dot, ...remarks) => html('div.line', link(`#rule/${rule}`, '.number', rule), ruleText(rule, dot), remarks);
const sourceLine = rule => rules[rule].line && html('span.aside', `line ${rules[rule].line}`);

function table(titles, lines) {
  return html('table', html('thead', html('tr', titles.map(title => having({ scope: 'col' }, html('th', title))))),
    html('tbody', lines.map(cells => html('tr', cells.map(cell => html('td', cell))))));
}

/** One page of a long list, between links to the others; undefined if there is no such page. */
function paged(section, argument, items, size, render) {
  const page = Number(argument || 1);
  const pages = Math.max(1, Math.ceil(items.length / size));
  if (!Number.isInteger(page) || page < 1 || page > pages) return undefined;
  const offered = range(1, pages + 1).filter(other => other === 1 || other === pages || Math.abs(other - page) <= 2);
  const pager = () => pages > 1 && having({ 'aria-label': 'Pages' }, html('nav.pager', offered.map((other, i) => [
    other - offered[i - 1] > 1 && html('span.faint', '…'),
    having({ 'aria-current': other === page ? 'page' : undefined }, link(`#${section}/${other}`, '.chip', other)),
  ])));
  return [pager(), render(items.slice((page - 1) * size, page * size)), pager()];
}

const ruler = document.createElement('canvas').getContext('2d');
ruler.font = `13px ${getComputedStyle(document.documentElement).getPropertyValue('--mono')}`;

const BOX_HEIGHT = 26;
const boxWidth = symbol => Math.max(BOX_HEIGHT, 2 * Math.ceil(ruler.measureText(boxLabel(symbol)).width / 2) + 20);

/** Quotes would say that the input holds this very text, so the alias of a class of tokens loses them. */
function boxLabel(symbol) {
  const { name, tokenClass } = symbols[symbol];
  return tokenClass ? name.replace(/^"(.*)"$/s, '‹$1›') : name;
}

/** A symbol in a drawing, from x, and centred on y: round for a terminal, dashed too for a class of them, square for a nonterminal. */
function symbolBox(symbol, x, y, tone = '') {
  const width = boxWidth(symbol);
  const style = symbols[symbol].tokenClass ? 'token-class' : '';
  return svg('a', { href: addressOf(symbol), class: `box ${kindOf(symbol)} ${style} ${tone}` },
    svg('rect', { x, y: y - BOX_HEIGHT / 2, width, height: BOX_HEIGHT, rx: isTerminal(symbol) ? BOX_HEIGHT / 2 : 5 }),
    svg('text', { x: x + width / 2, y }, boxLabel(symbol)));
}
