// A tab that runs the recipe on all spectra, and shows the report.
import { copy, find, save, tell } from './dom.js';
import { formOf, markFaults } from './forms.js';
import { askWithProgress } from './server.js';

// `earlier` is the result from before the page was reloaded, if any.
// Each part is { key, caption, forms, first }: where the draft keeps its settings, and the forms to choose from.
export function analysisTab(draft, { kind, action, intro, parts }, changed, earlier) {
  const tab = find(`#${kind}`);
  tab.append(find('#analysis').content.cloneNode(true));
  const [button, frame] = [find('.run', tab), find('iframe', tab)];
  const settings = (of = draft) =>
    JSON.stringify(
      [...of.steps.filter(step => step.isOn), ...parts.map(part => of[part.key])].map(one => [one.form, one.values]),
    );
  let running = null;
  let reported = null;

  function markStale() {
    find('.stale', tab).hidden = reported === null || reported === settings();
  }

  function showError(error) {
    tell(find('.error', tab), error);
    markFaults(tab, error);
  }

  function showResult({ page, script, modelFile }) {
    frame.src = `${kind}.html`;
    frame.hidden = find('.result', tab).hidden = false;
    find('.intro', tab).hidden = true;
    Object.assign(find('.copy', tab), { title: script, onclick: event => copy(event.target, script) });
    Object.assign(find('.model', tab), { hidden: !modelFile, onclick: () => save('model.json', modelFile) });
    find('.report', tab).onclick = () => save(`${kind}.html`, page);
  }

  async function run() {
    const asked = settings();
    running = new AbortController();
    button.textContent = 'Stop';
    tab.ariaBusy = true;
    showError(null);
    const answer = await askWithProgress(kind, draft, running.signal);
    [running, button.textContent, tab.ariaBusy] = [null, action, false];
    showError(answer?.error);
    if (!answer || answer.error) return;
    reported = asked;
    showResult(answer);
    markStale();
  }

  for (const { key, caption, forms, first = forms[0].name } of parts) {
    draft[key] ??= { form: first, values: {} };
    find('.scrolls', tab).append(formOf(forms, draft[key], changed, caption));
  }
  find('.intro', tab).textContent = intro;
  Object.assign(button, { textContent: action, onclick: () => (running ? running.abort() : run()) });
  if (earlier) {
    reported = settings(earlier.draft);
    showResult(earlier);
    markStale();
  }
  return { markStale };
}
