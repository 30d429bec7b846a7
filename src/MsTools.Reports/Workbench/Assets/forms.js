// Builds the controls of a form. They write what is typed into `filled.values`, right or wrong; the server judges it.
import { make } from './dom.js';

const examples = { tolerance: 'such as 0.1% or 2Da', list: 'such as 1000, 2500' };

// The arrow keys count in the last digit that is written, and with Shift in tens of it.
function nudge(event, field) {
  const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
  const parts = /^\s*(-?\d+(?:\.(\d+))?)(\s*(?:%|ppm|da))?\s*$/i.exec(
    event.target.value || event.target.dataset.chosen || (field.default ?? (field.control === 'number' ? '0' : '')),
  );
  if (!direction || !parts) return;
  event.preventDefault();
  const [, number, decimals = '', unit = ''] = parts;
  event.target.value =
    (Number(number) + (direction * (event.shiftKey ? 10 : 1)) / 10 ** decimals.length).toFixed(decimals.length) + unit;
  event.target.dispatchEvent(new Event('input'));
}

function controlOf(field, text, set) {
  const oninput = event => set(event.target.value);
  switch (field.control) {
    case 'switch':
      return make('input', {
        type: 'checkbox',
        checked: (text ?? field.default) === 'true',
        onchange: event => set(String(event.target.checked)),
      });
    case 'choice': {
      const choices = field.default === null ? ['', ...field.choices] : field.choices;
      const options = choices.map(
        choice =>
          new Option(
            choice || (field.isRequired ? 'choose' : 'automatic'),
            choice,
            false,
            choice === (text ?? field.default),
          ),
      );
      return make('select', { onchange: oninput }, ...options);
    }
    case 'text':
    case 'lines':
      return make(field.control === 'text' ? 'input' : 'textarea', {
        value: text ?? field.default ?? '',
        spellcheck: false,
        oninput,
      });
    default: {
      const placeholder = field.default ?? (field.isRequired ? (examples[field.control] ?? 'required') : 'automatic');
      return make('input', {
        value: text ?? '',
        placeholder,
        spellcheck: false,
        autocomplete: 'off',
        oninput,
        onkeydown: event => nudge(event, field),
      });
    }
  }
}

function rowOf(field, filled, changed) {
  const control = controlOf(field, filled.values[field.name], text => {
    filled.values[field.name] = text;
    changed(field.name);
  });
  control.name = field.name;
  const hint = field.help ?? (field.control === 'lines' ? 'One on each line.' : null);
  return make('label', { className: 'field' }, make('span', {}, field.label), control, hint && make('small', {}, hint));
}

// With several forms, a list chooses among them. Values stay, so going to another method and back loses nothing.
export function formOf(forms, filled, changed, caption = 'Kind') {
  const fields = make('div');
  const fill = () =>
    fields.replaceChildren(
      ...forms.find(form => form.name === filled.form).fields.map(field => rowOf(field, filled, changed)),
    );
  const onchange = event => {
    filled.form = event.target.value;
    fill();
    changed(null);
  };
  const options = forms.map(form => new Option(form.title, form.name, false, form.name === filled.form));
  fill();
  return make(
    'div',
    { className: 'form' },
    forms.length > 1 &&
      make('label', { className: 'field kind' }, make('span', {}, caption), make('select', { onchange }, ...options)),
    fields,
  );
}

// An automatic field shows what its step chose for the spectrum in view.
export function showChosen(within, chosen) {
  for (const control of within.querySelectorAll('.form input[placeholder^=automatic]')) {
    control.dataset.chosen = chosen[control.name] ?? '';
    control.placeholder = control.dataset.chosen ? `automatic: ${control.dataset.chosen}` : 'automatic';
  }
}

// Errors name their parameter as PowerShell does, with a hyphen in front.
export function markFaults(within, error) {
  const named = error?.match(/(?<=(^|\s)-)\w+/g) ?? [];
  for (const control of within.querySelectorAll('.form [name]')) control.ariaInvalid = named.includes(control.name);
}
