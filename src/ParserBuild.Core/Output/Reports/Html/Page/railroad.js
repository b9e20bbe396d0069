// Railroad diagrams. A piece has a width, reaches `up` above its line and `down` below it, and draws itself from (x, y).

const BEND = 10;
const GAP = 14;
const LEADING = 10;
const MOST_BRANCHES = 14;
const WIDEST_PANEL = 900;
const AROUND_PANEL = 180;

const largest = numbers => numbers.reduce((a, b) => Math.max(a, b), 0);
const total = numbers => numbers.reduce((a, b) => a + b, 0);
const turn = (dx, dy, clockwise) => `a${BEND} ${BEND} 0 0 ${clockwise ? 1 : 0} ${dx * BEND} ${dy * BEND}`;

/** Draws a piece at the start of a wider stretch, or in its middle. */
function drawAlong(piece, pen, x, y, width, centred = false) {
  const start = centred ? x + (width - piece.width) / 2 : x;
  pen.lines.push(`M${x} ${y}H${start}M${start + piece.width} ${y}H${x + width}`);
  piece.draw(pen, start, y);
}

function stop(symbol) {
  return { width: boxWidth(symbol), up: BOX_HEIGHT / 2, down: BOX_HEIGHT / 2, draw: (pen, x, y) => pen.boxes.push(symbolBox(symbol, x, y)) };
}

function sequence(parts) {
  return {
    width: Math.max(0, total(parts.map(part => part.width + GAP)) - GAP),
    up: largest(parts.map(part => part.up)),
    down: largest(parts.map(part => part.down)),
    draw(pen, x, y) {
      parts.forEach((part, i) => {
        if (i > 0) pen.lines.push(`M${x - GAP} ${y}H${x}`);
        part.draw(pen, x, y);
        x += part.width + GAP;
      });
    },
  };
}

function fork(branches) {
  const inner = largest(branches.map(branch => branch.width));
  let drop = 0;
  const drops = branches.map((branch, i) => drop += i && Math.max(2 * BEND, branches[i - 1].down + LEADING + branch.up));
  return {
    width: inner + 4 * BEND,
    up: branches[0].up,
    down: drop + branches.at(-1).down,
    draw(pen, x, y) {
      const right = x + 2 * BEND + inner;
      branches.forEach((branch, i) => {
        const fall = drops[i] - 2 * BEND;
        pen.lines.push(i === 0
          ? `M${x} ${y}h${2 * BEND}M${right} ${y}h${2 * BEND}`
          : `M${x} ${y}${turn(1, 1, true)}v${fall}${turn(1, 1)}M${right} ${y + drops[i]}${turn(1, -1)}v${-fall}${turn(1, -1, true)}`);
        drawAlong(branch, pen, x + 2 * BEND, y + drops[i], inner);
      });
    },
  };
}

function bypass(body) {
  const rise = Math.max(2 * BEND, body.up + LEADING);
  const width = body.width + 4 * BEND;
  return {
    width, up: rise, down: body.down,
    draw(pen, x, y) {
      const climb = rise - 2 * BEND;
      pen.lines.push(`M${x} ${y}${turn(1, -1)}v${-climb}${turn(1, -1, true)}h${body.width}${turn(1, 1, true)}v${climb}${turn(1, 1)}`);
      drawAlong(body, pen, x, y, width, true);
    },
  };
}

function loop(body, separator, backwards) {
  const inner = Math.max(body.width, separator.width);
  const drop = Math.max(2 * BEND + LEADING, body.down + LEADING + separator.up);
  return {
    width: inner + 4 * BEND, up: body.up, down: drop + separator.down,
    draw(pen, x, y) {
      const [left, right, fall] = [x + 2 * BEND, x + 2 * BEND + inner, drop - 2 * BEND];
      pen.lines.push(`M${left} ${y}${turn(-1, 1)}v${fall}${turn(1, 1)}M${right} ${y}${turn(1, 1, true)}v${fall}${turn(-1, 1, true)}`);
      pen.arrows.push(`M${(backwards ? right + BEND : left - BEND) - 4} ${y + drop / 2 + 3}h8l-4 -7z`);
      drawAlong(body, pen, x, y, inner + 4 * BEND, true);
      drawAlong(separator, pen, left, y + drop, inner, true);
    },
  };
}

/** Many single symbols, such as keywords, set like text in one frame. */
function panel(choices) {
  const [padding, caption, pitch] = [10, 26, BOX_HEIGHT + 6];
  const room = Math.min(WIDEST_PANEL, innerWidth - AROUND_PANEL);
  let [x, line] = [0, 0];
  const places = choices.map(symbol => {
    if (x > 0 && x + boxWidth(symbol) > room) [x, line] = [0, line + 1];
    const left = x;
    x += boxWidth(symbol) + 6;
    return { symbol, left, right: x - 6, line };
  });
  const width = largest(places.map(place => place.right)) + 2 * padding;
  const height = caption + (line + 1) * pitch + 4;
  return {
    width, up: caption / 2, down: height - caption / 2,
    draw(pen, x, y) {
      pen.boxes.push(svg('rect', { class: 'panel', x, y: y - caption / 2, width, height, rx: 8 }), svg('text', { class: 'caption', x: x + padding, y }, 'one of'));
      for (const place of places) pen.boxes.push(symbolBox(place.symbol, x + padding + place.left, y + (caption + BOX_HEIGHT) / 2 + place.line * pitch));
    },
  };
}

/** The way back of a loop is travelled from right to left, so what is on it is laid out `backwards`. */
function pieceOf(track, backwards) {
  const inner = part => pieceOf(part, backwards);
  if (Number.isInteger(track)) return stop(track);
  if (Array.isArray(track)) return sequence(backwards ? track.map(inner).reverse() : track.map(inner));
  if (track.bypass) return bypass(inner(track.bypass[0]));
  if (track.loop) return loop(inner(track.loop[0]), pieceOf(track.loop[1], !backwards), backwards);
  const singles = track.fork.filter(Number.isInteger);
  if (singles.length <= MOST_BRANCHES) return fork(track.fork.map(inner));
  const others = track.fork.filter(branch => !Number.isInteger(branch));
  return others.length ? fork([...others.map(inner), panel(singles)]) : panel(singles);
}

function railroad(symbol) {
  const piece = pieceOf(symbols[symbol].track, false);
  const pen = { lines: [], arrows: [], boxes: [] };
  const [margin, lead] = [8, 18];
  const [y, span] = [margin + piece.up, piece.width + 2 * lead];
  drawAlong(piece, pen, margin, y, span, true);
  return scroller(`Diagram of ${symbols[symbol].name}`, svg('svg', { class: 'railroad', width: span + 2 * margin, height: y + piece.down + margin },
    svg('path', { class: 'wire', d: pen.lines.join('') }),
    svg('path', { class: 'arrow', d: pen.arrows.join('') }),
    [margin, margin + span].map(cx => svg('circle', { class: 'arrow', cx, cy: y, r: 4 })),
    pen.boxes));
}
