// The list of steps: adding, editing, ordering, switching off, removing, and taking any of that back.
import { find, make, tell } from './dom.js';
import { formOf, markFaults, showChosen } from './forms.js';

const tableStep = 'PeakClasses';

export function stepList({ draft, forms: { steps: forms }, recipes, history }, changed) {
  const list = find('#steps');
  const groups = Map.groupBy(forms, form => form.group);
  const formFor = step => forms.find(form => form.name === step.form);
  const past = [];
  let present = JSON.stringify(draft.steps);
  let typingIn = null;
  let dragged = null;

  // Keystrokes in one field are one change to take back.
  function remember(field = null) {
    if (field === null || field !== typingIn) past.push(present);
    [present, typingIn] = [JSON.stringify(draft.steps), field];
    find('#undo').disabled = false;
    changed();
  }

  function rearrange(change) {
    const selected = draft.steps[draft.selected];
    // The change may put another list in its place, so the search must come after it.
    const next = change() ?? selected;
    const index = draft.steps.indexOf(next);
    draft.selected = index < 0 ? null : index;
    render();
    remember();
  }

  function move(from, to) {
    rearrange(() => {
      draft.steps.splice(to, 0, ...draft.steps.splice(from, 1));
    });
    return list.children[to];
  }

  function add(form) {
    const step = { form: form.name, values: {}, isOn: true };
    const end = draft.steps.length - (draft.steps.at(-1)?.form === tableStep ? 1 : 0);
    rearrange(() => {
      draft.steps.splice(end, 0, step);
      return step;
    });
    list.children[end].scrollIntoView({ block: 'nearest' });
    find('.form input', list)?.focus({ preventScroll: true });
  }

  function select(index) {
    draft.selected = draft.selected === index ? null : index;
    typingIn = null;
    render();
    list.children[index].scrollIntoView({ block: 'nearest' });
    find('.title', list.children[index]).focus();
    changed();
  }

  function undo() {
    present = past.pop();
    draft.steps = JSON.parse(present);
    if (draft.selected >= draft.steps.length) draft.selected = null;
    typingIn = null;
    find('#undo').disabled = past.length === 0;
    render();
    changed();
  }

  function headOf(step, index) {
    const tool = (className, sign, title, disabled, onclick) =>
      make('button', { className: `tool ${className}`, title, ariaLabel: title, disabled, onclick }, sign);
    const form = formFor(step);
    const ondragstart = event => {
      event.dataTransfer.setData('application/x-step', index);
      dragged = index;
    };
    return make(
      'div',
      {
        className: 'head',
        draggable: true,
        ondragstart,
        ondragend: () => {
          dragged = null;
        },
      },
      make('input', {
        type: 'checkbox',
        checked: step.isOn,
        title: 'Use this step',
        ariaLabel: `Use step ${index + 1}`,
        onchange: event => {
          step.isOn = event.target.checked;
          remember();
        },
      }),
      make(
        'button',
        {
          className: 'title',
          title: form.help ?? 'A plug-in',
          ariaExpanded: index === draft.selected,
          onclick: () => select(index),
        },
        `${index + 1}. ${form.group}`,
        make('span', { className: 'outcome' }),
      ),
      tool('up', '↑', 'Move up', index === 0, () => find('.up', move(index, index - 1)).focus()),
      tool('down', '↓', 'Move down', index === draft.steps.length - 1, () =>
        find('.down', move(index, index + 1)).focus(),
      ),
      tool('remove', '×', 'Remove', false, event => {
        // The second click of a double click lands on the step that has moved up.
        if (event.detail > 1) return;
        rearrange(() => {
          draft.steps.splice(index, 1);
        });
      }),
    );
  }

  // What a closed step says of its settings: its kind and method, and the values that are not left to their defaults.
  function summaryOf(step) {
    const form = formFor(step);
    const values = form.fields.flatMap(field => {
      const [label, value] = [field.label.toLowerCase(), step.values[field.name] || field.default];
      if (field.name === 'Method') return value ?? [];
      return value === field.default ? [] : value === 'true' ? label : `${label} ${value}`;
    });
    return (groups.get(form.group).length > 1 ? [form.title, ...values] : values).join(', ');
  }

  function cardOf(step, index) {
    const isOpen = index === draft.selected;
    return make(
      'li',
      {
        className: isOpen ? 'open' : '',
        ondragover: event => {
          if (dragged !== null) event.preventDefault();
        },
        ondrop: () => {
          if (dragged !== null && dragged !== index) move(dragged, index);
          dragged = null;
        },
      },
      headOf(step, index),
      isOpen
        ? formOf(groups.get(formFor(step).group), step, remember)
        : make('p', { className: 'summary', onclick: () => select(index) }, summaryOf(step)),
      make(
        'div',
        { className: 'notes' },
        make('p', { className: 'error', role: 'alert', hidden: true }),
        make('p', { className: 'warning', hidden: true }),
      ),
    );
  }

  function render() {
    list.replaceChildren(...draft.steps.map(cardOf));
  }

  function annotate({ notes }) {
    notes.forEach((note, index) => {
      const card = list.children[index];
      tell(find('.outcome', card), note.result);
      tell(find('.error', card), note.error);
      tell(find('.warning', card), note.warnings.join('\n'));
      markFaults(card, note.error);
      showChosen(card, note.chosen);
    });
  }

  find('#add div').append(
    ...Array.from(groups.values(), ([form]) =>
      make(
        'button',
        { className: form.command ? '' : 'plug-in', title: form.help ?? 'A plug-in', onclick: () => add(form) },
        form.group,
      ),
    ),
  );
  find('#add').open = true;
  find('#undo').onclick = undo;
  find('#built-in').append(
    new Option('Start from…', ''),
    ...recipes.map(({ name, description }) => make('option', { title: description }, name)),
  );
  find('#built-in').onchange = ({ target }) => {
    rearrange(() => {
      draft.steps = structuredClone(recipes[target.selectedIndex - 1].steps);
    });
    target.value = '';
  };
  find('#history').hidden = history.length === 0;
  find('#history pre').textContent = history.join('\n');
  render();
  return { annotate };
}
