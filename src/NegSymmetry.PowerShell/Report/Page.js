'use strict';
const body = document.querySelector('#summary tbody');
const scroll = document.getElementById('scroll');
const details = document.getElementById('details');
const search = document.getElementById('search');
const filters = [...document.querySelectorAll('nav button')];
const headings = [...document.querySelectorAll('#summary th')];
const names = new Intl.Collator(undefined, { numeric: true });

// Rows stay text until they are scrolled to, since a browser takes long to lay out many thousands.
const pageLength = 200;
const letters = { amp: '&', lt: '<', gt: '>', quot: '"' };
const plain = html => html.replace(/<[^>]*>/g, '')
  .replace(/&(#\d+|\w+);/g, (_, name) => letters[name] ?? String.fromCodePoint(name.slice(1)));
const rows = document.getElementById('rows').textContent.split('\n').filter(html => html).map(html => ({ html }));
const cellsOf = row => row.cells ??= row.html.split(/(?=<td)/).slice(1).map(cell => {
  const key = /^<td[^>]* data-key='([^']*)'/.exec(cell);
  return key ? Number(key[1] || -1) : plain(cell);
});
const idOf = row => /data-id='(\d+)'/.exec(row.html)[1];
const outcomeOf = row => row.outcome ??= /data-outcome='(\w+)'/.exec(row.html)[1];
const textOf = row => row.text ??= [outcomeOf(row), ...cellsOf(row).slice(1, 4)].join(' ').toLowerCase();
let sorted = rows;
let matching = [];
let chosen = null;
let outcome = '';

const isOfOutcome = row => outcome === 'Misjudged' ? /^<tr[^>]* data-misjudged/.test(row.html) : outcome === '' || outcomeOf(row) === outcome;
const shown = () => [...body.rows];

function showMore() {
  const next = matching.slice(body.rows.length, body.rows.length + pageLength);
  body.insertAdjacentHTML('beforeend', next.map(row => row.html).join(''));
}

function element(tag, text, className = '') {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

function detailsOf(row) {
  const template = document.getElementById('image-' + row.dataset.id);
  return template ? [template.content.cloneNode(true)] : [
    element('h2', row.cells[1].textContent),
    element('p', row.cells[1].title, 'path'),
    element('p', [...row.cells].slice(2).map(cell => cell.textContent).join(' ')),
    ...row.cells[2].title ? [element('p', row.cells[2].title, 'note')] : [],
    element('p', 'A long report draws only its first images and its last failures. To see this one, report fewer.', 'note'),
  ];
}

function choose(row) {
  chosen?.removeAttribute('aria-selected');
  chosen = row;
  if (!row) {
    details.replaceChildren(rows.length ? 'No image matches.' : 'No images were given.');
    return;
  }
  row.setAttribute('aria-selected', 'true');
  details.replaceChildren(...detailsOf(row));
  details.scrollTop = 0;
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/).filter(word => word);
  matching = sorted.filter(row => isOfOutcome(row) && words.every(word => textOf(row).includes(word)));
  body.replaceChildren();
  scroll.scrollTop = 0;

  // The chosen row stays chosen and in view, wherever it now lies.
  const index = Math.max(0, matching.findIndex(row => idOf(row) === chosen?.dataset.id));
  do showMore(); while (body.rows.length <= index && body.rows.length < matching.length);
  choose(body.rows[index]);
  if (index > 0) scroll.scrollTop = chosen.offsetTop - scroll.clientHeight / 2;
}

function sort(column) {
  const descending = headings[column].getAttribute('aria-sort') === 'ascending';
  headings.forEach(heading => heading.removeAttribute('aria-sort'));
  headings[column].setAttribute('aria-sort', descending ? 'descending' : 'ascending');
  const compare = (a, b) => typeof a === 'number' ? a - b : names.compare(a, b);
  sorted = [...rows].sort((a, b) => (descending ? -1 : 1) * compare(cellsOf(a)[column], cellsOf(b)[column]));
  filter();
}

headings.forEach((heading, column) => heading.addEventListener('click', () => sort(column)));
filters.forEach(button => button.addEventListener('click', () => {
  outcome = button.dataset.outcome;
  filters.forEach(other => other.setAttribute('aria-pressed', other === button));
  filter();
}));
search.addEventListener('input', filter);
scroll.addEventListener('scroll', () => {
  if (scroll.scrollTop + 2 * scroll.clientHeight > scroll.scrollHeight) showMore();
});
body.addEventListener('click', event => choose(event.target.closest('tr')));
document.addEventListener('keydown', event => {
  const next = { ArrowDown: chosen?.nextElementSibling, ArrowUp: chosen?.previousElementSibling }[event.key];
  if (next) {
    event.preventDefault();
    choose(next);
    next.scrollIntoView({ block: 'nearest' });
  }
});
document.querySelector('#headline button')?.addEventListener('click', () => document.querySelector('body > details').scrollIntoView());

// On Back a browser may put text into the search box after this script has run.
addEventListener('pageshow', filter);
filter();
