'use strict';

// Reviews that are made on the page. Each is kept in the browser's storage until a later report shows it as recorded.
// A part is an object of SummaryList.ReviewDataOf, with the Name and FullName of its row.
const reviews = (() => {
  const prefix = 'NegSymmetry review 1|';
  const drafts = new Map();
  let isStored = true;

  const placeOf = part => part.FullName.split(part.Run).pop().replaceAll('\\', '/');
  const keyOf = part => part.key ??= prefix + [part.Run, placeOf(part), part.ContentId, part.Page, part.Part].join('|');
  const recordedOf = part => JSON.stringify([part.Review, part.Note]);

  function load() {
    try {
      const keys = Object.keys(localStorage).filter(key => key.startsWith(prefix));
      keys.forEach(key => drafts.set(key, JSON.parse(localStorage[key])));
    } catch {
      isStored = false;
    }
  }

  function store(part, draft) {
    draft ? drafts.set(keyOf(part), draft) : drafts.delete(keyOf(part));
    try {
      draft ? localStorage.setItem(keyOf(part), JSON.stringify(draft)) : localStorage.removeItem(keyOf(part));
    } catch {
      isStored = false;
    }
  }

  const draftOf = part => drafts.size > 0 ? drafts.get(keyOf(part)) : undefined;
  const reviewOf = part => (draftOf(part)?.review ?? part.Review ?? '').replace('None', '');
  const noteOf = part => draftOf(part)?.note ?? part.Note ?? '';

  // Forgets a draft that has been saved and has since been recorded, or overruled.
  function dropIfRecorded(part) {
    const draft = draftOf(part);
    if (draft?.isSaved && draft.recorded !== recordedOf(part)) store(part, null);
  }

  function change(part, fields) {
    const written = new Date().toISOString();
    store(part, { ...draftOf(part), ...fields, written, recorded: recordedOf(part), isSaved: false });
  }

  // The guard against formulas is that of FormulaGuard.cs.
  const guarded = text => text.replace(/^(?='*[=+\-@\t\r])|(?<=[;\t\r\n])(?=['"]*[=+\-@])/g, "'");
  const csvLine = cells => cells.map(cell => `"${guarded(cell ?? '').replaceAll('"', '""')}"`).join(',') + '\r\n';

  // The file that ReviewInput.cs reads.
  function csvOf(parts) {
    const identity = ['Run', 'Name', 'FullName', 'ContentId', 'Page', 'Part'];
    const header = [...identity, 'Review', 'Note', 'Erases', 'Reviewed', 'LogVersion', 'ReviewsVersion'];
    const cellsOf = (part, { review, note, written }) =>
      [...identity.map(name => part[name]), review, note, note?.trim() === '' ? 'Note' : '', written, '4', '1'];
    return '\uFEFF' + [header, ...parts.map(part => cellsOf(part, draftOf(part)))].map(csvLine).join('');
  }

  function save(parts) {
    const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
    const link = document.createElement('a');
    link.download = `symmetry-reviews-${stamp}.csv`;
    link.href = URL.createObjectURL(new Blob([csvOf(parts)], { type: 'text/csv' }));
    link.click();
    parts.forEach(part => store(part, { ...draftOf(part), isSaved: true }));
  }

  load();
  return { load, draftOf, reviewOf, noteOf, dropIfRecorded, change, save, isStored: () => isStored };
})();

