// Draws the figures of FigureJson.cs with plotly.js. PageAssets.cs joins it with the scripts that it uses.
/* exported MsToolsFigure */
const MsToolsFigure = (() => {
  'use strict';

  const { decode, traceOf, imageOf, swatchOf } = MsToolsMarks;
  const { ticksOf, roomOf, areCrowded, layoutOf } = MsToolsAxes;
  const rightMargin = 34;

  // A plot is never narrower than this. The panels go below each other first, and then the figure scrolls sideways.
  const narrowestPlot = 200;
  const drawn = new WeakMap();

  // Under a finger, dragging must scroll the page. The magnifier in the tool bar turns zooming on.
  const isForFingers = () => matchMedia('(pointer: coarse), (max-width: 600px)').matches;

  function add(parent, tag, className, text) {
    const element = parent.appendChild(document.createElement(tag));
    if (className) element.className = className;
    if (text) element.textContent = text;
    return element;
  }

  function fittedRange(panels, [from, to], hidden) {
    let [low, high] = [Infinity, -Infinity];
    for (const mark of panels.flatMap(panel => panel.marks).filter(mark => !hidden.has(mark.series))) {
      mark.y.forEach((y, index) => {
        if (mark.x[index] >= from && mark.x[index] <= to) [low, high] = [Math.min(low, y), Math.max(high, y)];
      });
    }
    const { room, range } = panels[0].y;
    return low < high ? [low - room[0] * (high - low), high + room[1] * (high - low)] : range;
  }

  function rangesOf(state, panel) {
    const x = panel.zoom.x ?? panel.x.range;
    const fitted = { Fit: [panel], FitTogether: state.panels }[panel.y.zoom];
    return { x, y: panel.zoom.y ?? (fitted && panel.zoom.x ? fittedRange(fitted, x, state.hidden) : panel.y.range) };
  }

  // Finds the margin that the ticks need, and how many panels fit side by side.
  function arrange(state) {
    const { figure, element, grid } = state;
    const roomBeside = panel =>
      panel.y.ticks ? roomOf(ticksOf(panel.y, rangesOf(state, panel).y, figure.panelHeight)) : 46;
    state.left = 38 + Math.max(...state.panels.map(roomBeside));
    const narrowest = Math.max(state.left + narrowestPlot + rightMargin, figure.keepsWidth ? figure.width : 0);
    const room = element.clientWidth || figure.width;
    const columns = Math.max(
      1,
      Math.min(figure.columns, Math.floor(room / Math.min(narrowest, figure.width / figure.columns))),
    );
    state.panelWidth = Math.floor(Math.max(room / columns, columns > 1 ? 0 : narrowest));
    state.sideways.hidden = state.panelWidth * columns <= room;
    grid.style.gridTemplateColumns = `repeat(${columns}, ${state.panelWidth}px)`;
    for (const panel of state.panels) panel.heading.style.paddingLeft = `${state.left - rightMargin}px`;
  }

  function configOf(state, plot) {
    const panel = () => state.panels.find(current => current.element === plot);
    const reset = { name: 'Show all', icon: Plotly.Icons.home, click: () => zoom(state, panel(), {}) };
    const camera = {
      name: 'Save as a picture',
      icon: Plotly.Icons.camera,
      click: () => MsToolsPicture.save(state.element, state.figure.title),
    };
    return {
      displaylogo: false,
      showTips: false,
      doubleClick: 'autosize',
      modeBarButtons: [['zoom2d', 'pan2d', reset, camera]],
    };
  }

  function render(state, panel) {
    const { figure, hidden, left } = state;
    const view = {
      ...rangesOf(state, panel),
      width: state.panelWidth - left - rightMargin,
      height: figure.panelHeight,
    };
    const across = ticksOf(panel.x, view.x, view.width);
    const isUpright = across !== null && areCrowded(across, view.x, view.width);
    const margin = { l: left, r: rightMargin, t: 8, b: 36 + (isUpright ? roomOf(across) : 12) };
    const shown = type => panel.marks.filter(mark => mark.type === type && !hidden.has(mark.series));
    const { annotations, leaders } = MsToolsLabels.place(shown('Labels'), view);
    const layout = {
      width: state.panelWidth,
      height: view.height + margin.t + margin.b,
      margin,
      font: { family: MsToolsText.family, size: 12, color: '#222' },
      showlegend: false,
      hovermode: 'closest',
      dragmode: panel.element.layout?.dragmode ?? (isForFingers() ? false : 'zoom'),
      xaxis: layoutOf(panel.x, view.x, across, isUpright),
      yaxis: layoutOf(panel.y, view.y, ticksOf(panel.y, view.y, view.height)),
      separators: '.',
      modebar: { orientation: 'v' },
      annotations,
      images: shown('Raster').flatMap(mark => imageOf(mark, view.x, view.width)),
    };
    return update(
      panel,
      [...panel.marks.flatMap(mark => traceOf(mark, hidden)), ...leaders],
      layout,
      configOf(state, panel.element),
    );
  }

  // The workbench draws with every key, so a panel that would look the same is left alone, unless the user has moved it.
  // Given a configuration again, plotly.js would build the plot anew instead of updating it.
  function update(panel, traces, layout, config) {
    const plot = panel.element;
    const asked = JSON.stringify([traces, layout], (_, value) => (ArrayBuffer.isView(value) ? String(value) : value));
    const isSame =
      asked === panel.lastAsked &&
      ['xaxis', 'yaxis'].every(axis => String(plot.layout?.[axis].range) === String(layout[axis].range));
    panel.lastAsked = asked;
    return isSame ? Promise.resolve(plot) : Plotly.react(plot, traces, layout, plot.layout ? undefined : config);
  }

  function renderAll(state) {
    arrange(state);
    return Promise.all(state.panels.map(panel => render(state, panel)));
  }

  function zoom(state, panel, ranges) {
    if (state.figure.sharesX)
      state.panels.forEach(other => {
        other.zoom = { x: ranges.x };
      });
    panel.zoom = ranges;
    return renderAll(state);
  }

  function followZoom(state, index, change) {
    const panel = state.panels[index];
    const changed = name => Object.keys(change).some(key => key.startsWith(`${name}axis.range`));
    const rangeOf = name => (changed(name) ? [...panel.element.layout[`${name}axis`].range] : panel.zoom[name]);
    if (change['xaxis.autorange']) zoom(state, panel, {});
    else if (changed('x') || changed('y')) zoom(state, panel, { x: rangeOf('x'), y: rangeOf('y') });
  }

  function fillLegend(state) {
    const {
      legend,
      hidden,
      figure: { scale },
    } = state;
    legend.replaceChildren();
    const seen = new Set([null]);
    for (const mark of state.panels.flatMap(panel => panel.marks)) {
      if (seen.has(mark.legend)) continue;
      seen.add(mark.legend);
      const button = add(legend, 'button');
      button.type = 'button';
      button.append(swatchOf(mark), mark.legend);
      button.ariaPressed = !hidden.has(mark.legend);
      button.onclick = () => {
        if (!hidden.delete(mark.legend)) hidden.add(mark.legend);
        button.ariaPressed = !hidden.has(mark.legend);
        renderAll(state);
      };
    }
    if (scale) {
      const key = add(legend, 'span', 'scale', `${scale.title}: ${scale.low}`);
      const bar = add(key, 'i');
      bar.dataset.colour = scale.colour;
      bar.style.background = `linear-gradient(to right, #fff, ${scale.colour})`;
      key.append(scale.high);
    }
  }

  function begin(element) {
    element.replaceChildren();
    element.classList.add('figure');
    const state = {
      element,
      title: add(element, 'h3'),
      legend: add(element, 'div', 'legend'),
      grid: add(element, 'div', 'panels'),
      sideways: add(element, 'p', 'sideways', 'Scroll sideways to see all of it.'),
      caption: add(element, 'figcaption'),
      panels: [],
      hidden: new Set(),
    };
    new ResizeObserver(() => {
      if (state.width === element.clientWidth) return;
      state.width = element.clientWidth;
      renderAll(state);
    }).observe(element);
    drawn.set(element, state);
    return state;
  }

  function addPanel(state) {
    const cell = add(state.grid, 'div');
    return { heading: add(cell, 'h4'), element: add(cell, 'div'), zoom: {} };
  }

  // Drawing into the same element again keeps its zoom. The promise resolves when the figure is on the page.
  async function draw(element, figure) {
    const state = drawn.get(element) ?? begin(element);
    for (const panel of state.panels.splice(figure.panels.length)) {
      Plotly.purge(panel.element);
      panel.element.parentNode.remove();
    }
    const sharedZoom = figure.sharesX && state.panels.length > 0 && { zoom: { x: state.panels[0].zoom.x } };
    state.figure = figure;
    state.panels = figure.panels.map((panel, index) => ({
      ...(state.panels[index] ?? addPanel(state)),
      ...sharedZoom,
      ...panel,
      marks: panel.marks.map(decode),
    }));
    state.title.textContent = figure.title;
    state.caption.textContent = figure.caption;
    state.panels.forEach(panel => Object.assign(panel.heading, { textContent: panel.title, hidden: !panel.title }));
    element.style.maxWidth = `${1.25 * figure.width}px`;
    state.width = element.clientWidth;
    fillLegend(state);
    await renderAll(state);
    state.panels.forEach((panel, index) => {
      panel.element.removeAllListeners('plotly_relayout');
      panel.element.on('plotly_relayout', change => followZoom(state, index, change));
    });
  }

  return { draw };
})();
