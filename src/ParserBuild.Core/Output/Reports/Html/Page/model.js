// The grammar and its table, unpacked as far as a view asks. Everything is named by its number in the listing.

const data = JSON.parse(document.getElementById('data').textContent);
const { symbols, rules, conflicts, states, rows } = data;

const range = (from, to) => Array.from({ length: Math.max(0, to - from) }, (_, i) => from + i);
const isTerminal = symbol => symbol < data.terminals;
const nonterminals = range(data.terminals + 1, symbols.length);

function once(compute) {
  let value;
  return () => value ??= compute();
}

/** For each of `count` keys, the numbers of the items that have it. */
function indexBy(count, items, keysOf) {
  const index = Array.from({ length: count }, () => []);
  items.forEach((item, number) => new Set(keysOf(item, number)).forEach(key => index[key].push(number)));
  return index;
}

const rulesByLeft = indexBy(symbols.length, rules, rule => [rule.left]);
const rulesByRight = indexBy(symbols.length, rules, rule => rule.right);
const conflictsByPlace = indexBy((states ?? rows).length, conflicts, conflict => conflict.places);
const conflictsByRule = indexBy(rules.length, conflicts, conflict => conflict.choices.flatMap(choice => choice.rule ?? []));

const unpackedSets = [];

/** The members of a set of the pool, in rising order. */
function members(set = 0) {
  let at = 0;
  return unpackedSets[set] ??= data.sets[set].flatMap((length, i) => {
    at += length;
    return i % 2 ? range(at - length, at) : [];
  });
}

const itemsIn = (flat = []) => range(0, flat.length / 2).map(i => ({ rule: flat[2 * i], dot: flat[2 * i + 1] }));

/** The symbol on which a state is entered; undefined for state 0. */
function entryOf(state) {
  const [rule, dot] = states[state].kernel;
  return rules[rule].right[dot - 1];
}

/** The states that a state leads to, in the order of their symbols. */
function successorsOf(state) {
  const unusual = new Map(states[state].targets?.map(target => [entryOf(target), target]));
  return members(states[state].moves).map(symbol => unusual.get(symbol) ?? data.usualTargets[symbol]);
}

function predecessorsOf(target) {
  const symbol = entryOf(target);
  const isUsual = data.usualTargets[symbol] === target;
  return range(0, states.length).filter(state => {
    const { moves, targets = [] } = states[state];
    return isUsual ? members(moves).includes(symbol) && !targets.some(other => entryOf(other) === symbol) : targets.includes(target);
  });
}

const shortestWays = once(() => {
  const cameFrom = new Int32Array(states.length).fill(-1);
  const reached = [0];
  for (const state of reached) {
    for (const target of successorsOf(state)) {
      if (cameFrom[target] >= 0) continue;
      cameFrom[target] = state;
      reached.push(target);
    }
  }
  return cameFrom;
});

/** The states on a shortest way from state 0, which is left out. */
function wayTo(target) {
  const way = [];
  for (let state = target; state > 0; state = shortestWays()[state]) way.push(state);
  return way.reverse();
}

/** The rules that a state's kernel predicts. */
function closureOf(state) {
  if (data.twoStacks) return members(states[state].closure);
  const expected = new Set(itemsIn(states[state].kernel).flatMap(({ rule, dot }) => rules[rule].right[dot] ?? []));
  for (const symbol of expected) {
    for (const rule of rulesByLeft[symbol]) {
      if (rules[rule].right.length) expected.add(rules[rule].right[0]);
    }
  }
  return [...expected].flatMap(symbol => rulesByLeft[symbol]).sort((a, b) => a - b);
}

// A link names a symbol, so that it outlives an edit of the grammar, unless the name would not lead back to it.
const symbolsByName = new Map(symbols.map((symbol, number) => [symbol.name, number]));
const hasOwnName = symbol => symbolsByName.get(symbols[symbol].name) === symbol && !/^\d+$|\p{Surrogate}/u.test(symbols[symbol].name);
const addressOf = symbol => `#symbol/${hasOwnName(symbol) ? encodeURIComponent(symbols[symbol].name) : symbol}`;
