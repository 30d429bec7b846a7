// The list of spectra, by class, with a search.
import { counted, find, make, tell } from './dom.js';

// A browser takes seconds over a longer list. The search reaches the rest.
const mostListed = 2000;

export function spectrumList({ draft, spectra, mostShown }, changed) {
  const list = find('#spectra');
  const entries = spectra.map((spectrum, place) => ({
    ...spectrum,
    place,
    words: [spectrum.name, spectrum.class, spectrum.sample, spectrum.spot].join(' ').toLowerCase(),
  }));
  let leftOut = new Set();

  const optionOf = ({ name, shortName, place }) =>
    make('option', { value: place, title: name, selected: draft.shown.includes(place) }, shortName);

  function markLeftOut(places = leftOut) {
    leftOut = new Set(places);
    for (const option of list.options) option.classList.toggle('left-out', leftOut.has(Number(option.value)));
  }

  function render() {
    const words = find('#search').value.toLowerCase().split(/\s+/);
    // Those that are shown stay in the list, or choosing one more would drop them.
    const matching = entries.filter(entry => words.every(word => entry.words.includes(word))).slice(0, mostListed);
    const found = [...new Set([...draft.shown.map(place => entries[place]), ...matching])].sort(
      (a, b) => a.place - b.place,
    );
    const classes = Map.groupBy(found, entry => entry.class);
    list.replaceChildren(
      ...Array.from(classes, ([label, members]) =>
        make('optgroup', { label: label ?? 'No class' }, ...members.map(optionOf)),
      ),
    );
    const listed = list.options.length < spectra.length ? `${list.options.length.toLocaleString('en')} of ` : '';
    find('#count').textContent =
      `${listed}${counted(spectra.length, 'spectrum', 'spectra')}. Hold Ctrl or Shift to compare up to ${mostShown}.`;
    markLeftOut();
  }

  function describe() {
    const spectrum = spectra[draft.shown[0]];
    const facts = [
      spectrum.class && `class ${spectrum.class}`,
      spectrum.sample && `sample ${spectrum.sample}`,
      spectrum.spot && `spot ${spectrum.spot}`,
      counted(spectrum.pointCount, spectrum.isCentroided ? 'peak' : 'point'),
      draft.shown.length > 1 && `with ${counted(draft.shown.length - 1, 'other')}`,
    ];
    const warned = draft.shown.map(index => spectra[index]).filter(one => one.warning);
    const remarks = warned.map(one => (draft.shown.length > 1 ? `${one.name}: ${one.warning}` : one.warning));
    tell(find('#remark'), remarks.join('\n'));
    find('#name').textContent = spectrum.name;
    find('#facts').textContent = facts.filter(Boolean).join(' · ');
  }

  list.onchange = () => {
    const chosen = Array.from(list.selectedOptions, option => Number(option.value));
    // Those that were shown already keep their place, and so their colour.
    if (chosen.length > 0)
      draft.shown = [...new Set([...draft.shown.filter(place => chosen.includes(place)), ...chosen])].slice(
        0,
        mostShown,
      );
    describe();
    changed();
  };
  find('#search').oninput = render;
  render();
  describe();
  return { markLeftOut };
}
