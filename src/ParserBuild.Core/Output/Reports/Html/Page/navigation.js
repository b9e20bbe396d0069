// The address is #view/argument, and it alone decides what is shown, so that links and the browser's history work.

const view = document.getElementById('view');
const query = document.getElementById('query');
const byNumber = show => argument => /^\d+$/.test(argument) && show(Number(argument));

const VIEWS = new Map([
  ['conflicts', { tab: 'conflicts', show: conflictsView }],
  ['conflict', { tab: 'conflicts', show: byNumber(conflictView) }],
  ['rules', { tab: 'rules', show: rulesView }],
  ['rule', { tab: 'rules', show: byNumber(ruleView) }],
  ['symbol', { tab: 'rules', show: symbolView }],
  ['sets', { tab: 'sets', show: setsView }],
  ['states', { tab: 'states', show: statesView }],
  ['state', { tab: 'states', show: byNumber(stateView) }],
  ['table', { tab: 'table', show: tableView }],
  ['row', { tab: 'table', show: byNumber(rowView) }],
  ['search', { show: searchView }],
]);

function currentAddress() {
  const [, name, argument] = /^#?([^/]*)\/?(.*)$/s.exec(location.hash);
  try {
    return [name || 'conflicts', decodeURIComponent(argument)];
  } catch {
    return [name, argument];
  }
}

function render() {
  const [name, argument] = currentAddress();
  const { tab, show } = VIEWS.get(name) ?? {};
  const content = show?.(argument) || [heading('Not in this report', 'The grammar may have changed since the link was made.')];
  view.replaceChildren();
  fill(view, {}, content);
  document.title = `${view.querySelector('h1').textContent} · ${data.file}`;
  for (const other of document.querySelectorAll('#tabs a')) other.ariaCurrent = other.hash === `#${tab}` ? 'page' : null;
  for (const box of [...view.querySelectorAll('.scroller')].filter(box => box.scrollWidth > box.clientWidth)) box.tabIndex = 0;
  if (document.activeElement !== query) query.value = name === 'search' ? argument : '';
}

/** Shows the view as it was left, if it is an earlier one. */
function arrive() {
  query.blur();
  render();
  const { scroll, focus } = history.state ?? {};
  (view.querySelectorAll('a')[focus] ?? view).focus({ preventScroll: true });
  scrollTo(0, scroll ?? 0);
  if (scroll === undefined) view.querySelector('.line[aria-current]')?.scrollIntoView({ block: 'center' });
}

function rememberPlace(from = document.activeElement) {
  history.replaceState({ scroll: scrollY, focus: [...view.querySelectorAll('a')].indexOf(from) }, '');
}

/** A search is one step of the history, however many keys it takes. */
function search() {
  const address = `#search/${encodeURIComponent(query.value.replace(/\p{Surrogate}/gu, ''))}`;
  if (currentAddress()[0] === 'search') {
    history.replaceState(null, '', address);
  } else {
    rememberPlace();
    history.pushState(null, '', address);
  }
  render();
  scrollTo(0, 0);
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (event.target !== query && event.key === '/') {
    query.focus();
    query.select();
  } else if (event.target === query && event.key === 'ArrowDown') {
    view.querySelector('.card a')?.focus();
  } else if (event.target === query && event.key === 'Escape') {
    view.focus({ preventScroll: true });
  } else {
    return;
  }
  event.preventDefault();
}

function switchTheme() {
  const root = document.documentElement;
  const isDark = root.dataset.theme ? root.dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  root.dataset.theme = isDark ? 'light' : 'dark';
}

function start() {
  const tab = (name, count) => link(`#${name}`, '', capitalised(name), count !== undefined && html('small', number(count)));
  document.getElementById('file').textContent = data.file;
  fill(document.getElementById('tabs'), {}, [tab('conflicts', conflictCount), tab('rules', rules.length), tab('sets'), states ? tab('states', states.length) : tab('table', rows.length)]);
  document.getElementById('skip').onclick = () => view.focus();
  document.getElementById('theme').onclick = switchTheme;
  document.getElementById('finder').onsubmit = event => {
    event.preventDefault();
    if (currentAddress()[0] === 'search') view.querySelector('.card a')?.click();
  };
  query.oninput = search;
  history.scrollRestoration = 'manual';
  addEventListener('keydown', onKey);
  addEventListener('click', event => event.target.closest('a') && rememberPlace(event.target.closest('a')));
  addEventListener('scrollend', () => rememberPlace());
  addEventListener('hashchange', arrive);
  arrive();
}

start();
