// Derivations drawn as trees, with the sentence along the bottom. A tree can be very deep, so nothing here recurses.

const LEVEL_HEIGHT = 52;
const SIBLING_GAP = 6;
const LONGEST_CHAIN = 2;

/** Links the nodes, which come each before its children, and gives the dot and each empty phrase a leaf of its own. */
function unflatten(flat) {
  const nodes = flat.map(node => ({ ...node, children: [] }));
  const open = [];
  for (const node of nodes) {
    while (open.length && open.at(-1).children.length === open.at(-1).arity) open.pop();
    open.at(-1)?.children.push(node);
    if (node.arity) open.push(node);
  }
  for (const node of nodes) {
    if (node.arity === 0) node.children.push({ mark: 'ε', children: [] });
    if (node.dot !== undefined) node.children.splice(node.arity ? node.dot : 1, 0, { mark: '•', children: [] });
  }
  return nodes[0];
}

/** The nodes to draw, parents first. A long chain of rules of one symbol shrinks to its ends. */
function levelsOf(root) {
  const nodes = [Object.assign(root, { depth: 0 })];
  for (const node of nodes) {
    const chain = [];
    for (let next = node; next.children.length === 1 && next.children[0].children.length;) chain.push(next = next.children[0]);
    if (chain.length > LONGEST_CHAIN) Object.assign(node, { children: [chain.at(-1)], skipped: chain.slice(0, -1) });
    for (const child of node.children) nodes.push(Object.assign(child, { depth: node.depth + 1 }));
  }
  return nodes;
}

const wiredChildren = node => node.children.filter(child => child.mark !== '•');

function placeNodes(nodes) {
  const upwards = [...nodes].reverse();
  for (const node of upwards) {
    node.own = (node.mark ? 14 : boxWidth(node.symbol)) + SIBLING_GAP;
    node.below = total(node.children.map(child => child.width));
    node.width = Math.max(node.own, node.below);
  }
  nodes[0].left = 0;
  for (const node of nodes) {
    let left = node.left + (node.width - node.below) / 2;
    for (const child of node.children) [child.left, left] = [left, left + child.width];
  }
  for (const node of upwards) {
    const wired = wiredChildren(node);
    const middle = wired.length ? (wired[0].x + wired.at(-1).x) / 2 : node.left;
    node.x = Math.min(Math.max(middle, node.left + node.own / 2), node.left + node.width - node.own / 2);
  }
}

function branch(parent, child, isOuter) {
  const bar = parent.y + LEVEL_HEIGHT / 2;
  const side = (isOuter ? Math.sign(child.x - parent.x) : 0) * Math.min(6, Math.abs(child.x - parent.x));
  return `M${parent.x} ${parent.y + BOX_HEIGHT / 2}V${bar}H${child.x - side}q${side} 0 ${side} 6V${child.y - BOX_HEIGHT / 2}`;
}

/** The two trees of a conflict are drawn to one `depth`, so that their sentences stand level. */
function drawTree(nodes, depth, label) {
  const top = BOX_HEIGHT / 2 + 4;
  placeNodes(nodes);
  for (const node of nodes) node.y = top + LEVEL_HEIGHT * (node.children.length ? node.depth : depth);
  const branches = node => wiredChildren(node).map((child, i, all) => branch(node, child, i === 0 || i === all.length - 1)).join('');
  const wires = nodes.filter(node => node.children.length).map(node => svg('path',
    { class: `wire ${node.dot !== undefined ? 'decisive' : node.skipped ? 'skipped' : ''}`, d: branches(node) },
    node.skipped && svg('title', {}, `through ${node.skipped.map(step => symbols[step.symbol].name).join(', ')}`)));
  const boxes = nodes.map(node => node.mark
    ? svg('text', { class: node.mark === '•' ? 'mark dot' : 'mark', x: node.x, y: node.y }, node.mark)
    : symbolBox(node.symbol, node.x - boxWidth(node.symbol) / 2, node.y, node.dot !== undefined ? 'decisive' : ''));
  return scroller(label, svg('svg', { class: 'tree', width: nodes[0].width, height: 2 * top + LEVEL_HEIGHT * depth }, wires, boxes));
}

/** The leaves from left to right, with the dot. */
function sentenceOf(root) {
  const words = [];
  for (const pending = [root]; pending.length;) {
    const node = pending.pop();
    if (node.mark === '•') words.push(dotMark());
    else if (!node.mark && !node.children.length) words.push(symbolLink(node.symbol));
    for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i]);
  }
  return html('code.sentence', spaced(words));
}
