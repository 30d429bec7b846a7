// Puts the workbench together. All its parts change one draft, which goes to the server whole.
import { analysisTab } from './analysis.js';
import { copy, find, findAll, save, tell } from './dom.js';
import { preview } from './preview.js';
import { ask, end, notify } from './server.js';
import { spectrumList } from './spectra.js';
import { stepList } from './steps.js';

const setup = await ask('setup');
const { draft, forms } = setup;
draft.tab = crypto.randomUUID();
let latest = null;
const steps = stepList(setup, changed);
const spectra = spectrumList(setup, changed);
const figure = preview(draft, answered);
const analyses = [
  {
    kind: 'validation',
    action: 'Train and validate',
    intro:
      'See how well the recipe and a learner tell your classes apart. Both are trained anew on each split, and tested on the samples that were held out.',
    parts: [
      { key: 'learner', caption: 'Learner', forms: forms.learners, first: 'Forest' },
      { key: 'scheme', caption: 'Test by', forms: forms.schemes },
    ],
  },
  {
    kind: 'clustering',
    action: 'Cluster',
    intro:
      'See which spectra are alike after the recipe. The clusters are found without the classes, and then compared with them.',
    parts: [{ key: 'clustering', forms: forms.clusterings }],
  },
].map(tab => analysisTab(draft, tab, changed, setup.results[tab.kind]));

function changed() {
  figure.refresh();
  analyses.forEach(analysis => analysis.markStale());
}

function answered(answer) {
  latest = { ...answer, objection: answer.objection ?? answer.deadEnd };
  const { objection, pipeline } = latest;
  steps.annotate(answer);
  spectra.markLeftOut(answer.leftOut);
  tell(find('#objection'), objection);
  tell(find('#pipeline'), objection ? null : pipeline);
  find('#copy').disabled = find('#save').disabled = !!objection;
  Object.assign(find('#done'), { disabled: !!objection, title: objection ?? 'Returns the recipe to the prompt' });
}

// What is handed over must be what the page shows, so a change that is still under way is waited for.
const handingOver = action => async event => {
  await figure.settled();
  if (!latest.objection) await action(event);
};
find('#copy').onclick = handingOver(event => copy(event.target, latest.pipeline));
find('#save').onclick = handingOver(() => save('recipe.json', latest.recipeFile));

const tabs = findAll('[role=tab]');
for (const tab of tabs) {
  tab.onclick = () =>
    tabs.forEach(other => {
      other.ariaSelected = other === tab;
      find(`#${other.getAttribute('aria-controls')}`).hidden = other !== tab;
    });
}

find('#done').onclick = handingOver(async () => {
  const { error } = await ask('done', draft);
  if (error) return notify(error);
  end('The recipe is back at the prompt. You can close this page.');
  document.body.classList.add('ended');
  for (const part of findAll('#done, #recipe > :not(#export), main > aside')) part.inert = true;
});
