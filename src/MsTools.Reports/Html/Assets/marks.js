// Turns the marks of a panel into the traces and images of plotly.js, and into the signs of a legend.
/* exported MsToolsMarks */
const MsToolsMarks = (() => {
  'use strict';

  const { plain } = MsToolsText;
  const dashes = { Solid: 'solid', Dashed: '6px,4px', Dotted: '2px,3px', DashDot: '8px,3px,2px,3px' };
  const symbols = { Circle: 'circle', Triangle: 'triangle-up', Square: 'square', Diamond: 'diamond', Cross: 'x-thin' };
  const outlines = {
    Circle: 'M8,6a4,4 0 1 0 8,0a4,4 0 1 0 -8,0',
    Triangle: 'M7,10h10l-5,-9z',
    Square: 'M8,2h8v8h-8z',
    Diamond: 'M7,6l5,-5l5,5l-5,5z',
    Cross: 'M8,2l8,8m0,-8l-8,8',
  };
  const channels = colour => [1, 3, 5].map(at => parseInt(colour.slice(at, at + 2), 16));

  function bytes(base64) {
    const text = atob(base64.replaceAll('-', '+'));
    const result = new Uint8Array(text.length);
    for (let i = 0; i < text.length; i++) result[i] = text.charCodeAt(i);
    return result;
  }

  const numbers = ({ bits, data }) => new (bits === 32 ? Float32Array : Float64Array)(bytes(data).buffer);
  const decode = mark => ({ ...mark, x: numbers(mark.x), y: numbers(mark.y), rows: mark.rows?.map(bytes) });

  function traceOf(mark, hidden) {
    const names = mark.names?.map(plain) ?? (mark.name && plain(mark.name));
    const trace = {
      type: 'scatter',
      x: mark.x,
      y: mark.y,
      opacity: mark.opacity,
      visible: !hidden.has(mark.series),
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

  return { decode, traceOf, imageOf, swatchOf };
})();
