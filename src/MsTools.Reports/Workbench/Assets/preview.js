// Keeps the figure in step with the draft. One request is under way at a time, and changes meanwhile make one more.
import { find } from './dom.js';
import { ask, askWithProgress, notify } from './server.js';

// What the title and the ticks of each panel take, and the legend and the name of the x axis once.
const panelExtra = 60;
const figureExtra = 44;

export function preview(draft, answered) {
  const element = find('#figure');
  const canvas = find('#canvas');
  let figure = null;
  let drawn = null;
  let isStale = false;
  let running = null;
  let fitting = null;
  let answering = null;
  let markAnswered = null;

  function followZoom() {
    const range = [...find('.js-plotly-plot', element).layout.xaxis.range];
    const zoom = String(range) === String(drawn.panels[0].x.range) ? null : range;
    if (String(zoom) === String(draft.zoom)) return;
    draft.zoom = zoom;
    refresh();
  }

  async function draw() {
    if (!figure || canvas.clientHeight === 0) return;
    const panelHeight = Math.max(
      90,
      Math.floor((canvas.clientHeight - figureExtra) / figure.panels.length) - panelExtra,
    );
    drawn = { ...figure, width: Math.max(screen.width, innerWidth), panelHeight };
    await MsToolsFigure.draw(element, drawn);
    const plot = find('.js-plotly-plot', element);
    plot.removeListener('plotly_afterplot', followZoom);
    plot.on('plotly_afterplot', followZoom);
  }

  async function show(answer) {
    if (!answer) return;
    notify(answer.error);
    if (answer.error) return;
    // Notes on a list that has changed since would stand at the wrong steps. The figure is still worth seeing.
    if (!isStale) answered(answer);
    // A panel that waits for the whole set keeps its curves meanwhile, so that it does not flicker with each key.
    const last = answer.awaitsFit && figure?.panels.length === answer.figure.panels.length ? figure.panels : null;
    figure = answer.figure;
    figure.panels = figure.panels.map((panel, index) =>
      last && panel.marks.length === 0 ? { ...last[index], title: panel.title, x: panel.x } : panel,
    );
    await draw();
  }

  // What one spectrum can show comes first. Steps that need the whole set follow, and give way to the next change.
  async function catchUp() {
    while (isStale) {
      isStale = false;
      draft.pixels = Math.round(canvas.clientWidth * devicePixelRatio) || draft.pixels;
      const answer = await ask('preview', draft);
      await show(answer);
      if (!isStale) {
        markAnswered();
        answering = null;
      }
      if (answer.awaitsFit && !isStale) {
        fitting = new AbortController();
        await show(await askWithProgress('fit', draft, fitting.signal));
      }
    }
    running = null;
    element.ariaBusy = false;
  }

  function refresh() {
    isStale = true;
    answering ??= new Promise(resolve => (markAnswered = resolve));
    element.ariaBusy = true;
    fitting?.abort();
    running ??= catchUp();
  }

  draft.zoom = null;
  refresh();
  new ResizeObserver(draw).observe(canvas);
  addEventListener('pagehide', () => {
    if (isStale) navigator.sendBeacon('preview', JSON.stringify(draft));
  });
  return { refresh, settled: () => answering };
}
