'use strict';
const body = document.querySelector('#summary tbody');
const details = document.getElementById('details');
const search = document.getElementById('search');
const filters = [...document.querySelectorAll('nav button')];
const headings = [...document.querySelectorAll('#summary th')];
const rows = [...body.rows];
const names = new Intl.Collator(undefined, { numeric: true });
let chosen = null;
let outcome = '';

const shown = () => [...body.rows].filter(row => !row.hidden);

function choose(row) {
  chosen?.removeAttribute('aria-selected');
  chosen = row;
  if (!row) {
    details.replaceChildren(rows.length ? 'No image matches.' : 'No images were given.');
    return;
  }
  row.setAttribute('aria-selected', 'true');
  row.scrollIntoView({ block: 'nearest' });
  details.replaceChildren(document.getElementById('image-' + row.dataset.id).content.cloneNode(true));
}

function filter() {
  const words = search.value.toLowerCase().split(/\s+/);
  for (const row of rows) {
    const text = [...row.cells].slice(0, 4).map(cell => cell.textContent).join(' ').toLowerCase();
    row.hidden = (outcome !== '' && row.dataset.outcome !== outcome) || !words.every(word => text.includes(word));
  }
  if (!chosen || chosen.hidden) choose(shown()[0]);
}

function sort(column) {
  const descending = headings[column].getAttribute('aria-sort') === 'ascending';
  headings.forEach(heading => heading.removeAttribute('aria-sort'));
  headings[column].setAttribute('aria-sort', descending ? 'descending' : 'ascending');
  const compare = (a, b) => 'key' in a.dataset ? (a.dataset.key || -1) - (b.dataset.key || -1) : names.compare(a.textContent, b.textContent);
  body.replaceChildren(...[...rows].sort((a, b) => (descending ? -1 : 1) * compare(a.cells[column], b.cells[column])));
}

headings.forEach((heading, column) => heading.addEventListener('click', () => sort(column)));
filters.forEach(button => button.addEventListener('click', () => {
  outcome = button.dataset.outcome;
  filters.forEach(other => other.setAttribute('aria-pressed', other === button));
  filter();
}));
search.addEventListener('input', filter);
body.addEventListener('click', event => choose(event.target.closest('tr')));
document.addEventListener('keydown', event => {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const next = step && shown()[shown().indexOf(chosen) + step];
  if (next) {
    event.preventDefault();
    choose(next);
  }
});
filter();
