const byId = id => document.getElementById(id);
const body = document.querySelector('#summary tbody');
const scroll = byId('scroll');
const details = byId('details');
const search = byId('search');
const dimension = byId('dimension');
const enlarged = byId('enlarged');
const unreviewed = byId('unreviewed');
const noteInput = byId('note');
const filters = [...document.querySelectorAll('nav [data-outcome]')];
const headings = [...document.querySelectorAll('#summary th')];
const reviewButtons = [...document.querySelectorAll('#review > button')];
const names = new Intl.Collator(undefined, { numeric: true });

// Rows stay text until they are scrolled to, since a browser takes long to lay out many thousands.
const pageLength = 200;
const letters = { amp: '&', lt: '<', gt: '>', quot: '"' };
const plain = html => html.replace(/<[^>]*>/g, '')
  .replace(/&(#\d+|\w+);/g, (_, name) => letters[name] ?? String.fromCodePoint(name.slice(1)));
const attributeOf = (row, name) => plain(new RegExp(`<t[rd][^>]* ${name}='([^']*)'`).exec(row.html)?.[1] ?? '');
const rows = byId('rows').textContent.split('\n').filter(html => html).map(html => ({ html }));
const cellsOf = row => row.cells ??= row.html.split(/(?=<td)/).slice(1).map(cell => {
  const key = /^<td[^>]* data-key='([^']*)'/.exec(cell);
  return key ? Number(key[1] || -1) : plain(cell);
});
const idOf = row => /data-id='(\d+)'/.exec(row.html)[1];
const outcomeOf = row => row.outcome ??= /data-outcome='(\w+)'/.exec(row.html)[1];
const textOf = row => row.text ??= [outcomeOf(row), ...cellsOf(row).filter(cell => typeof cell === 'string')].join(' ').toLowerCase();
const dimensionsOf = row => row.dimensions ??= new Map(attributeOf(row, 'data-dimensions').split(';').map(term => term.split('=')));
const partsOf = row => row.parts ??= JSON.parse(attributeOf(row, 'data-parts') || '[]').map(part => {
  const [, path, name] = /<td class='name' title='([^']*)'>([^<]*)/.exec(row.html);
  return { ...part, Name: plain(name), FullName: plain(path) };
});
const allParts = rows.flatMap(partsOf);

let sorted = rows;
let matching = [];
let chosen = null;
let chosenPart = null;
let outcome = '';

const shown = () => [...body.rows];
const rowOf = tr => matching[tr.sectionRowIndex];
const isPressed = button => button.getAttribute('aria-pressed') === 'true';
const press = (button, isOn) => button.setAttribute('aria-pressed', isOn);

function element(tag, text, className = '') {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

// What the reviews make of a row. Those of a proof have no parts to review, and are marked already.
const lacksReview = row => partsOf(row).length > 0 && (partsOf(row).every(part => !reviews.reviewOf(part))
  || partsOf(row).some(part => part.Outcome !== 'Passed' && !reviews.reviewOf(part)));

function mistakeOf(row) {
  const has = (verdict, review) => partsOf(row).some(part => part.Outcome === verdict && reviews.reviewOf(part) === review);
  return has('Passed', 'Bad') ? 'Escape' : has('Failed', 'Good') ? 'False reject' : '';
}

const isMisjudged = row => partsOf(row).length > 0 ? mistakeOf(row) !== '' : /^<tr[^>]* data-misjudged/.test(row.html);

function markReview(container, row) {
  const words = [...new Set(partsOf(row).map(reviews.reviewOf).filter(word => word))];
  container.querySelectorAll('.Misjudged, .reviewed').forEach(badge => badge.remove());
  const mark = mistakeOf(row) ? element('span', mistakeOf(row), 'badge Misjudged')
    : element('span', words.length > 0 ? '✓ ' + words.join(', ') : '', 'badge reviewed');
  container.querySelector('.badge')?.after(' ', mark);
}

// The list.
function fillRow(tr) {
  const row = rowOf(tr);
  if (partsOf(row).length > 0) markReview(tr.cells[0], row);
  if (dimension) tr.lastElementChild.textContent = dimensionsOf(row).get(dimension.value) ?? '';
}

function showMore() {
  const start = body.rows.length;
  body.insertAdjacentHTML('beforeend', matching.slice(start, start + pageLength).map(row => row.html).join(''));
  shown().slice(start).forEach(fillRow);
}

function filter(id = chosen?.dataset.id) {
  const words = search.value.toLowerCase().split(/\s+/).filter(word => word);
  const isOfOutcome = row => outcome === 'Misjudged' ? isMisjudged(row) : outcome === '' || outcomeOf(row) === outcome;
  const onlyUnreviewed = isPressed(unreviewed);
  matching = sorted.filter(row =>
    isOfOutcome(row) && (!onlyUnreviewed || lacksReview(row)) && words.every(word => textOf(row).includes(word)));
  filters.forEach(button => press(button, button.dataset.outcome === outcome));
  body.replaceChildren();
  scroll.scrollTop = 0;

  // The chosen row stays chosen and in view, wherever it now lies.
  const index = Math.max(0, matching.findIndex(row => idOf(row) === id));
  do showMore(); while (body.rows.length <= index && body.rows.length < matching.length);
  choose(body.rows[index]);
  if (index > 0) scroll.scrollTop = chosen.offsetTop - scroll.clientHeight / 2;
}

// Rows that lack the dimension come last in either direction.
function sort(column, direction) {
  headings.forEach(heading => heading.removeAttribute('aria-sort'));
  headings[column].setAttribute('aria-sort', direction);
  const isDimension = headings[column].contains(dimension);
  const keyOf = row => isDimension ? Number(dimensionsOf(row).get(dimension.value)) : cellsOf(row)[column];
  const compare = (a, b) => typeof a === 'number' ? a - b : names.compare(a, b);
  const sign = direction === 'descending' ? -1 : 1;
  const lacksKey = row => Number.isNaN(keyOf(row));
  sorted = rows.filter(row => !lacksKey(row)).sort((a, b) => sign * compare(keyOf(a), keyOf(b))).concat(rows.filter(lacksKey));
}

const sortedColumn = () => headings.findIndex(heading => heading.hasAttribute('aria-sort'));
const sortDirection = () => headings[sortedColumn()].getAttribute('aria-sort');

// The view is kept in the address, so that Back and a reload return to it.
function rememberView() {
  const view = {
    show: outcome,
    unreviewed: isPressed(unreviewed) ? 'yes' : '',
    find: search.value,
    sort: sorted === rows ? '' : `${sortedColumn()} ${sortDirection()}`,
    dimension: dimension?.value,
    row: chosen?.dataset.id,
  };
  history.replaceState(null, '', '#' + new URLSearchParams(Object.entries(view).filter(([, value]) => value)));
}

function restoreView() {
  const view = new URLSearchParams(location.hash.slice(1));
  const [column, direction] = (view.get('sort') ?? '').split(' ');
  outcome = filters.some(button => button.dataset.outcome === view.get('show')) ? view.get('show') : '';
  press(unreviewed, view.has('unreviewed') && allParts.length > 0);
  search.value = view.get('find') ?? '';
  if ([...dimension?.options ?? []].some(option => option.value === view.get('dimension'))) dimension.value = view.get('dimension');
  if (headings[column] && direction) sort(column, direction);
  filter(view.get('row'));
}

// The chosen image.
function detailsOf(tr) {
  const template = byId('image-' + tr.dataset.id);
  return template ? [template.content.cloneNode(true)] : [
    element('h2', tr.cells[1].textContent),
    element('p', tr.cells[1].title, 'path'),
    element('p', [...tr.cells].slice(2).map(cell => cell.textContent).join(' ')),
    ...tr.cells[2].title ? [element('p', tr.cells[2].title, 'note')] : [],
    element('p', 'A long report draws only its first images and its last failures. To see this one, report fewer.', 'note'),
  ];
}

function choose(tr) {
  chosen?.removeAttribute('aria-selected');
  chosen = tr;
  chosen?.setAttribute('aria-selected', 'true');
  const parts = tr ? partsOf(rowOf(tr)) : [];
  chosenPart = parts.find(part => part.Outcome !== 'Passed') ?? parts[0];
  showDetails();
  details.scrollTop = 0;
  if (enlarged.open) enlarge();
}

function showDetails() {
  details.replaceChildren(...chosen ? detailsOf(chosen) : [rows.length ? 'No image matches.' : 'No images were given.']);
  byId('review').hidden = !chosenPart;
  if (!chosenPart) return;

  const row = rowOf(chosen);
  const recorded = details.querySelector('.Misjudged')?.textContent ?? '';
  markReview(details.querySelector('h2'), row);
  if (mistakeOf(row) !== recorded) {
    const sentences = { 'Escape': 'A bad part passed.', 'False reject': 'A good part failed.' };
    details.querySelector('.why')?.replaceChildren(sentences[mistakeOf(row)] ?? '');
    details.querySelector('.panels')?.setAttribute('data-frame', mistakeOf(row) === 'Escape' ? 'Failed' : outcomeOf(row));
  }

  reviewButtons.forEach(button => press(button, button.value === reviews.reviewOf(chosenPart)));
  noteInput.value = reviews.noteOf(chosenPart);
  byId('parts').replaceChildren(...partsOf(row).length > 1 ? partsOf(row).map(partButton) : []);
}

function partButton(part) {
  const button = element('button', `Part ${part.Part}${reviews.reviewOf(part) ? ' ✓' : ''}`, part.Outcome);
  Object.assign(button, { type: 'button', title: 'The left and right arrow keys choose a part', onclick: () => choosePart(part) });
  press(button, part === chosenPart);
  return button;
}

function choosePart(part) {
  chosenPart = part ?? chosenPart;
  showDetails();
}

// The part and the model's are enlarged together. Any other picture is enlarged alone.
function enlarge(figure) {
  const pair = [...details.querySelectorAll('.pair > figure')].slice(0, 2);
  const first = details.querySelector('.panels > figure');
  const figures = pair.includes(figure ?? first) ? pair : [figure ?? first].filter(each => each);
  enlarged.replaceChildren(...figures.map(each => each.cloneNode(true)));
  if (figures.length === 0) enlarged.close();
  else if (!enlarged.open) enlarged.showModal();
}

// Reviewing.
const draftedParts = () => allParts.filter(reviews.draftOf);
const unsavedCount = () => draftedParts().filter(part => !reviews.draftOf(part).isSaved).length;

function showCounts() {
  const misjudged = filters.at(-1);
  misjudged.firstChild.textContent = rows.filter(isMisjudged).length;
  misjudged.hidden = misjudged.firstChild.textContent === '0' && outcome !== 'Misjudged';
  unreviewed.firstChild.textContent = rows.filter(lacksReview).length;
  unreviewed.hidden = byId('saving').hidden = allParts.length === 0;

  const [drafted, unsaved] = [draftedParts(), unsavedCount()];
  const { FullName = '', Run } = drafted[0] ?? allParts[0] ?? {};
  const folder = FullName.includes(Run) ? FullName.split(Run)[0] : 'the output folder';
  const state = unsaved > 0 ? `${unsaved} not saved yet.` : drafted.length > 0 ? `${drafted.length} saved.` : 'Mark parts Good or Bad, then save.';
  byId('save').disabled = drafted.length === 0;
  byId('save').classList.toggle('due', unsaved > 0);
  byId('save').nextElementSibling.textContent =
    `${state} Put the file into ${folder} for the next run or the watch to take, or pipe it to Set-SymmetryReview.`;
}

// The same word again withdraws the review. The row stays in the list until it is filtered again, so that a note can follow.
function review(word) {
  if (!chosenPart) return;
  reviews.change(chosenPart, { review: reviews.reviewOf(chosenPart) === word ? 'None' : word });
  fillRow(chosen);
  showDetails();
  showCounts();
}

function saveReviews() {
  if (draftedParts().length > 0) reviews.save(draftedParts());
  showCounts();
}

// Events.
function step(offset) {
  if (!chosen) return;
  if (!chosen.nextElementSibling) showMore();
  const next = body.rows[chosen.sectionRowIndex + offset];
  noteInput.blur();
  if (next) choose(next);
  chosen.scrollIntoView({ block: 'nearest' });
}

function stepPart(offset) {
  const parts = chosenPart ? partsOf(rowOf(chosen)) : [];
  choosePart(parts[parts.indexOf(chosenPart) + offset]);
}

const anywhereKeys = { arrowdown: () => step(1), arrowup: () => step(-1) };
const pageKeys = {
  ...anywhereKeys,
  arrowleft: () => stepPart(-1),
  arrowright: () => stepPart(1),
  g: () => review('Good'),
  b: () => review('Bad'),
  n: () => noteInput.focus(),
  s: saveReviews,
  e: () => enlarged.open ? enlarged.close() : enlarge(),
};
const inputKeys = { ...anywhereKeys, enter: () => document.activeElement.blur(), escape: () => document.activeElement.blur() };

document.addEventListener('keydown', event => {
  const keys = { INPUT: inputKeys, SELECT: {} }[event.target.tagName] ?? pageKeys;
  const action = keys[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith('Arrow')) action();
});
headings.forEach((heading, column) => heading.addEventListener('click', event => {
  if (event.target.closest('select')) return;
  sort(column, heading.getAttribute('aria-sort') === 'ascending' ? 'descending' : 'ascending');
  filter();
}));
dimension?.addEventListener('change', () => {
  sort(headings.length - 1, sortedColumn() === headings.length - 1 ? sortDirection() : 'ascending');
  filter();
});
filters.forEach(button => button.addEventListener('click', () => {
  outcome = button.dataset.outcome;
  filter();
}));
unreviewed.addEventListener('click', () => {
  press(unreviewed, !isPressed(unreviewed));
  filter();
});
search.addEventListener('input', () => filter());
scroll.addEventListener('scroll', () => {
  if (scroll.scrollTop + 2 * scroll.clientHeight > scroll.scrollHeight) showMore();
});
body.addEventListener('click', event => choose(event.target.closest('tr')));
details.addEventListener('click', event => {
  if (event.target.matches('.panels img')) enlarge(event.target.closest('figure'));
});
enlarged.addEventListener('click', () => enlarged.close());
reviewButtons.forEach(button => button.addEventListener('click', () => review(button.value)));
noteInput.addEventListener('input', () => {
  reviews.change(chosenPart, { note: noteInput.value });
  showCounts();
});
byId('review').addEventListener('submit', event => event.preventDefault());
byId('save').addEventListener('click', saveReviews);
document.querySelector('#headline button')?.addEventListener('click', () => document.querySelector('body > details').scrollIntoView());
['click', 'change', 'input', 'keyup'].forEach(type => document.addEventListener(type, rememberView));
addEventListener('storage', () => {
  reviews.load();
  shown().forEach(fillRow);
  showDetails();
  showCounts();
});
addEventListener('beforeunload', event => {
  if (!reviews.isStored() && unsavedCount() > 0) event.preventDefault();
});

// On Back a browser may put text into the search box after this script has run.
addEventListener('pageshow', () => filter());
allParts.forEach(reviews.dropIfRecorded);
restoreView();
showCounts();
