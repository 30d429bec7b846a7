// Talks to Show-Spectrum. Addresses are relative, so each carries the token.
import { find, tell } from './dom.js';

const presence = new EventSource('connections');
const progress = find('#progress');
let longJobs = 0;
let hasEnded = false;

presence.onmessage = event => {
  const { activity, share } = JSON.parse(event.data);
  find('span', progress).textContent = activity;
  find('progress', progress).value = share;
  progress.hidden = longJobs === 0;
};
presence.onopen = () => notify(null);
presence.onerror = () =>
  notify('Show-Spectrum does not answer. If it was stopped, you can still copy the pipeline and save the recipe.');

// A tab that another has overtaken loads itself anew. It says why until its user does something.
let standingNotice = sessionStorage.getItem('notice');
sessionStorage.removeItem('notice');
addEventListener('pointerdown', () => (standingNotice = null));

function catchUpWithOtherTab(reason) {
  sessionStorage.setItem('notice', `${reason} This tab now shows that version, so repeat your last change.`);
  location.reload();
  return { error: reason };
}

export function notify(text) {
  if (!hasEnded) tell(find('#notice'), text ?? standingNotice);
}

export function end(text) {
  presence.close();
  notify(text);
  hasEnded = true;
}

// Resolves to the answer, or to { error }. Giving up through the signal stops the work, and resolves to null.
export async function ask(target, draft, signal) {
  if (hasEnded) return { error: 'The workbench has ended.' };
  try {
    const response = await fetch(target, draft && { method: 'POST', body: JSON.stringify(draft), signal });
    if (response.status === 409) return catchUpWithOtherTab(await response.text());
    return response.ok ? await response.json() : { error: await response.text() };
  } catch {
    return signal?.aborted
      ? null
      : { error: 'Show-Spectrum does not answer. You can still copy the last pipeline and save its recipe.' };
  }
}

export async function askWithProgress(target, draft, signal) {
  longJobs++;
  const answer = await ask(target, draft, signal);
  if (--longJobs === 0) progress.hidden = true;
  return answer;
}
