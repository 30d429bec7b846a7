// Draws the figures of FigureJson.cs with plotly.js. All their text is plain text.
/* exported MsToolsFigure */
const MsToolsFigure = (() => {
  'use strict';

  const family = 'Helvetica, Arial, sans-serif';
  const labelSize = 11;
  const dashes = { Solid: 'solid', Dashed: '6px,4px', Dotted: '2px,3px', DashDot: '8px,3px,2px,3px' };
  const symbols = { Circle: 'circle', Triangle: 'triangle-up', Square: 'square', Diamond: 'diamond', Cross: 'x-thin' };
  const outlines = {
    Circle: 'M8,6a4,4 0 1 0 8,0a4,4 0 1 0 -8,0',
    Triangle: 'M7,10h10l-5,-9z',
    Square: 'M8,2h8v8h-8z',
    Diamond: 'M7,6l5,-5l5,5l-5,5z',
    Cross: 'M8,2l8,8m0,-8l-8,8',
  };
  const ruler = document.createElement('canvas').getContext('2d');
  const drawn = new WeakMap();

  // plotly.js reads tags and entities in every text.
  const plain = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
  const channels = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));

  function bytes(base64) {
    const text = atob(base64.replaceAll('-', '+'));
    const result = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) result[i] = text.charCodeAt(i);
    return result;
  }

  const numbers = ({ bits, data }) => new (bits === 32 ? Float32Array : Float64Array)(bytes(data).buffer);
  const decode = mark => ({ ...mark, x: numbers(mark.x), y: numbers(mark.y), rows: mark.rows?.map(bytes) });

  function widthOf(text, size) {
    ruler.font = `${size}px ${family}`;
    return ruler.measureText(text).width;
  }

  function add(parent, tag, className, text) {
    const element = parent.appendChild(document.createElement(tag));
    if (className) element.className = className;
    if (text) element.textContent = text;
    return element;
  }

  function traceOf(mark, hidden) {
    const names = mark.names?.map(plain) ?? (mark.name && plain(mark.name));
    const trace = {
      type: 'scatter',
      x: mark.x,
      y: mark.y,
      opacity: mark.opacity,
      visible: !hidden.has(mark.legend),
      hovertext: names,
      hoverinfo: names ? 'x+y+text' : 'skip',
    };
    switch (mark.type) {
      case 'Line':
        return { ...trace, mode: 'lines', line: { color: mark.colour, width: mark.width, dash: dashes[mark.dash] } };
      case 'Dots': {
        const line = { color: mark.colour, width: mark.symbol === 'Cross' ? 1.5 : 0 };
        return {
          ...trace,
          mode: 'markers',
          marker: { color: mark.colour, size: mark.size, symbol: symbols[mark.symbol], line },
        };
      }
      case 'Area':
        return { ...trace, mode: 'none', fill: 'toself', fillcolor: mark.colour, hoverinfo: 'skip' };
      case 'Raster': {
        // An image takes no pointer, so an unseen bar along each row gives its name.
        const height = (mark.y[1] - mark.y[0]) / mark.rows.length;
        return {
          ...trace,
          type: 'bar',
          orientation: 'h',
          base: mark.x[0],
          width: height,
          opacity: 0,
          hoverinfo: 'text',
          x: mark.rows.map(() => mark.x[1] - mark.x[0]),
          y: mark.rows.map((_, row) => mark.y[1] - (row + 0.5) * height),
        };
      }
      default:
        return [];
    }
  }

  // Each pixel takes the darkest cell that it covers. A browser that shrank the image would lose narrow peaks.
  function imageOf(mark, [from, to], pixels) {
    const cells = mark.rows[0].length;
    const cellWidth = (mark.x[1] - mark.x[0]) / cells;
    const first = Math.max(0, Math.floor((from - mark.x[0]) / cellWidth));
    const count = Math.min(cells, Math.ceil((to - mark.x[0]) / cellWidth)) - first;
    if (count < 1) return [];
    const canvas = Object.assign(document.createElement('canvas'), {
      width: Math.min(count, Math.floor(0.98 * pixels)),
      height: mark.rows.length,
    });
    const image = new ImageData(canvas.width, canvas.height);
    const ink = channels(mark.colour);
    mark.rows.forEach((row, y) => {
      const levels = new Uint8Array(canvas.width);
      for (let cell = 0; cell < count; cell++) {
        const x = Math.floor((cell * canvas.width) / count);
        levels[x] = Math.max(levels[x], row[first + cell]);
      }
      levels.forEach((level, x) => {
        const at = 4 * (y * canvas.width + x);
        for (let part = 0; part < 3; part++) image.data[at + part] = 255 + (level * (ink[part] - 255)) / 255;
        image.data[at + 3] = 255;
      });
    });
    canvas.getContext('2d').putImageData(image, 0, 0);
    return {
      source: canvas.toDataURL(),
      xref: 'x',
      yref: 'y',
      sizing: 'stretch',
      layer: 'below',
      x: mark.x[0] + first * cellWidth,
      y: mark.y[1],
      sizex: count * cellWidth,
      sizey: mark.y[1] - mark.y[0],
    };
  }

  const labelChoices = [
    [0, 0.5],
    ...[8, 21, 34, 47, 60].flatMap(lift => [
      [lift, 0.5],
      [lift, 0],
      [lift, 1],
    ]),
    [-15, -0.12],
    [-15, 1.12],
  ];
  const touch = (one, other) =>
    one.left < other.right + 4 && other.left < one.right + 4 && one.top < other.bottom && other.top < one.bottom;
  const boxOf = (left, width, from, to) => ({
    left,
    right: left + width,
    top: Math.min(from, to),
    bottom: Math.max(from, to),
  });

  // The rule of LabelLayer.cs, applied anew after each zoom, so that closing in brings out more labels.
  function labelsOf(mark, view, taken, leaders) {
    const perPixel = (view.y[1] - view.y[0]) / view.height;
    const tips = Array.from(mark.x, (x, index) => ({
      index,
      x: ((x - view.x[0]) / (view.x[1] - view.x[0])) * view.width,
      y: (view.y[1] - mark.y[index]) / perPixel,
    })).filter(tip => tip.x >= 0 && tip.x <= view.width);
    const inside = tips.filter(tip => tip.y >= 0 && tip.y <= view.height);
    const annotationOf = ({ index }) => ({
      x: mark.x[index],
      y: mark.y[index],
      text: plain(mark.texts[index]),
      showarrow: false,
      font: { size: labelSize, color: mark.colour },
    });
    if (mark.place === 'Centre') return inside.map(annotationOf);

    function beside(tip) {
      const width = widthOf(mark.texts[tip.index], labelSize);
      const box = boxOf(tip.x + 2, width, tip.y - labelSize - 1, tip.y - 1);
      if (box.right > view.width || taken.some(other => touch(box, other))) return [];
      taken.push(box);
      return { ...annotationOf(tip), xshift: 2 + width / 2, yshift: 1 + labelSize / 2 };
    }
    if (mark.place === 'Beside') return inside.flatMap(beside);

    const outwards = mark.place === 'Below' ? 1 : -1;
    function place(tip) {
      const width = widthOf(mark.texts[tip.index], labelSize);
      for (const [lift, shift] of labelChoices) {
        const [foot, near] = [tip.y + outwards * 4, tip.y + outwards * (4 + lift)];
        const box = boxOf(tip.x - shift * width, width, near, near + outwards * labelSize);
        const leader = lift > 0 ? boxOf(tip.x, 0, foot, near) : box;
        if (
          box.left < 0 ||
          box.right > view.width ||
          box.top < 0 ||
          box.bottom > view.height ||
          taken.some(other => touch(box, other) || touch(leader, other)) ||
          tips.some(other => other.x > box.left - 2 && other.x < box.right + 2 && outwards * (other.y - near) > -2)
        )
          continue;
        taken.push(box, leader);
        if (lift > 0) {
          leaders.x.push(mark.x[tip.index], mark.x[tip.index], null);
          leaders.y.push(view.y[1] - foot * perPixel, view.y[1] - near * perPixel, null);
        }
        return { ...annotationOf(tip), xshift: (0.5 - shift) * width, yshift: tip.y - box.top - labelSize / 2 };
      }
      return [];
    }

    const leading = [];
    for (const tip of inside) {
      if (leading.length === mark.most) break;
      if (
        !tips.some(
          other => other.index < tip.index && Math.abs(other.x - tip.x) < 3 && outwards * (other.y - tip.y) >= 0,
        )
      )
        leading.push(tip);
    }
    return leading.flatMap(place);
  }

  function fittedRange(panel, [from, to], hidden) {
    let [low, high] = [Infinity, -Infinity];
    for (const mark of panel.marks.filter(mark => !hidden.has(mark.legend))) {
      mark.y.forEach((y, index) => {
        if (mark.x[index] >= from && mark.x[index] <= to) [low, high] = [Math.min(low, y), Math.max(high, y)];
      });
    }
    return low < high ? [low - panel.y.room[0] * (high - low), high + panel.y.room[1] * (high - low)] : panel.y.range;
  }

  const tickRoom = axis => Math.max(0, ...axis.ticks.map(([, text]) => widthOf(text, 12)));

  function axisOf(axis, range) {
    return {
      title: { text: plain(axis.title), standoff: 8, font: { size: 13 } },
      type: 'linear',
      range: [...range],
      fixedrange: axis.zoom !== 'Free',
      showline: true,
      linecolor: '#222',
      showgrid: false,
      zeroline: false,
      ticks: 'outside',
      ticklen: 4,
      tickcolor: '#222',
      exponentformat: 'e',
      minexponent: 6,
      hoverformat: '.7~g',
      tickangle: axis.upright ? -90 : 0,
      ...(axis.ticks && {
        tickvals: axis.ticks.map(([position]) => position),
        ticktext: axis.ticks.map(([, text]) => plain(text)),
      }),
    };
  }

  function render(state, panel) {
    const { figure, hidden } = state;
    const margin = { l: state.left, r: 34, t: 8, b: 36 + (panel.x.upright ? tickRoom(panel.x) : 12) };
    const x = panel.zoom.x ?? panel.x.range;
    const y = panel.zoom.y ?? (panel.y.zoom === 'Fit' && panel.zoom.x ? fittedRange(panel, x, hidden) : panel.y.range);
    const width = Math.max(state.left + 80, panel.element.parentNode.clientWidth || figure.width / figure.columns);
    const view = { x, y, width: width - margin.l - margin.r, height: figure.panelHeight };
    const shown = type => panel.marks.filter(mark => mark.type === type && !hidden.has(mark.legend));
    const taken = [];
    const leaders = {
      type: 'scatter',
      mode: 'lines',
      x: [],
      y: [],
      line: { color: '#777', width: 0.8 },
      hoverinfo: 'skip',
    };
    const layout = {
      width,
      height: view.height + margin.t + margin.b,
      margin,
      font: { family, size: 12, color: '#222' },
      showlegend: false,
      hovermode: 'closest',
      xaxis: axisOf(panel.x, x),
      yaxis: axisOf(panel.y, y),
      separators: '.',
      modebar: { orientation: 'v' },
      annotations: shown('Labels').flatMap(mark => labelsOf(mark, view, taken, leaders)),
      images: shown('Raster').flatMap(mark => imageOf(mark, x, view.width)),
    };
    const reset = {
      name: 'Show all',
      icon: Plotly.Icons.home,
      click: () =>
        zoom(
          state,
          state.panels.find(current => current.element === panel.element),
          {},
        ),
    };
    const config = {
      displaylogo: false,
      showTips: false,
      doubleClick: 'autosize',
      modeBarButtons: [['zoom2d', 'pan2d', reset, 'toImage']],
      toImageButtonOptions: { scale: 3 },
    };
    const traces = panel.marks.flatMap(mark => traceOf(mark, hidden));
    return update(panel, leaders.x.length > 0 ? [...traces, leaders] : traces, layout, config);
  }

  // The workbench draws with every key, so a panel that would look the same is left alone, unless the user has moved it.
  // Given a configuration again, plotly.js would build the plot anew instead of updating it.
  function update(panel, traces, layout, config) {
    const plot = panel.element;
    const asked = JSON.stringify([traces, layout], (_, value) => (ArrayBuffer.isView(value) ? String(value) : value));
    const isSame = asked === panel.lastAsked && String(plot.layout?.xaxis.range) === String(layout.xaxis.range);
    panel.lastAsked = asked;
    return isSame ? Promise.resolve(plot) : Plotly.react(plot, traces, layout, plot.layout ? undefined : config);
  }

  const renderAll = state => Promise.all(state.panels.map(panel => render(state, panel)));

  function zoom(state, panel, ranges) {
    if (state.figure.sharesX)
      state.panels.forEach(other => {
        other.zoom = { x: ranges.x };
      });
    panel.zoom = ranges;
    return state.figure.sharesX ? renderAll(state) : render(state, panel);
  }

  function followZoom(state, index, change) {
    const panel = state.panels[index];
    const changed = name => Object.keys(change).some(key => key.startsWith(`${name}axis.range`));
    const rangeOf = name => (changed(name) ? [...panel.element.layout[`${name}axis`].range] : panel.zoom[name]);
    if (change['xaxis.autorange']) zoom(state, panel, {});
    else if (changed('x') || changed('y')) zoom(state, panel, { x: rangeOf('x'), y: rangeOf('y') });
  }

  function swatchOf(mark) {
    const make = tag => document.createElementNS('http://www.w3.org/2000/svg', tag);
    const [svg, path] = [make('svg'), make('path')];
    const stroked = mark.type === 'Line' || mark.symbol === 'Cross';
    Object.entries({
      d: mark.type === 'Line' ? 'M0,6h24' : (outlines[mark.symbol] ?? 'M2,1h20v10h-20z'),
      fill: stroked ? 'none' : mark.colour,
      stroke: stroked ? mark.colour : 'none',
      'stroke-width': 2,
      'stroke-dasharray': mark.dash && mark.dash !== 'Solid' ? dashes[mark.dash] : 'none',
      opacity: mark.type === 'Area' ? mark.opacity : 1,
    }).forEach(([name, value]) => path.setAttribute(name, value));
    svg.setAttribute('width', 24);
    svg.setAttribute('height', 12);
    svg.append(path);
    return svg;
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
      add(key, 'i').style.background = `linear-gradient(to right, #fff, ${scale.colour})`;
      key.append(scale.high);
    }
  }

  function begin(element) {
    element.replaceChildren();
    element.classList.add('figure');
    const state = {
      title: add(element, 'h3'),
      legend: add(element, 'div', 'legend'),
      grid: add(element, 'div', 'panels'),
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
    state.left = 38 + Math.max(...figure.panels.map(panel => (panel.y.ticks ? tickRoom(panel.y) : 46)));
    state.title.textContent = figure.title;
    state.caption.textContent = figure.caption;
    state.grid.style.gridTemplateColumns = `repeat(${figure.columns}, 1fr)`;
    state.panels.forEach(
      panel =>
        (Object.assign(panel.heading, { textContent: panel.title, hidden: !panel.title }).style.paddingLeft =
          `${state.left - 34}px`),
    );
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
