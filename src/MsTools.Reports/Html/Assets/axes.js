// Chooses the ticks of an axis for the stretch that is in view, and for the room that there is.
/* exported MsToolsAxes */
const MsToolsAxes = (() => {
  'use strict';

  const { plain, widthOf } = MsToolsText;
  const lineHeight = 13;

  // Groups keep their ticks until about a third of the names in view would fit.
  const mostNamesInLine = 3;

  const within = (ticks, [from, to]) => ticks.filter(([position]) => position >= from && position <= to);

  function spaced(ticks, pixelsInUnit) {
    const kept = [];
    for (const tick of ticks) {
      if (kept.length === 0 || Math.abs(tick[0] - kept.at(-1)[0]) * pixelsInUnit >= lineHeight) kept.push(tick);
    }
    return kept;
  }

  function roundTicks([from, to], pixels, isMirrored) {
    const rough = (to - from) / Math.max(2, pixels / 70);
    const power = 10 ** Math.floor(Math.log10(rough));
    const step = power * [1, 2, 5, 10].find(factor => factor * power >= rough);
    const first = Math.ceil(from / step);
    return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
      const position = Number(((first + index) * step).toPrecision(12));
      return [position, String(isMirrored ? Math.abs(position) : position)];
    });
  }

  // Null leaves them to plotly.js.
  function ticksOf(axis, range, pixels) {
    if (!axis.ticks) return null;
    const pixelsInUnit = pixels / (range[1] - range[0]);
    const given = spaced(within(axis.ticks, range), pixelsInUnit);
    if (String(range) === String(axis.range) || axis.zoom !== 'Free') return given;
    if (!axis.names) return roundTicks(range, pixels, axis.mirrored);
    const names = within(axis.names, range);
    const showsGroups = given.length > 1 && names.length * lineHeight > mostNamesInLine * pixels;
    return showsGroups ? given : spaced(names, pixelsInUnit);
  }

  const roomOf = ticks => ticks.reduce((room, [, text]) => Math.max(room, widthOf(text, 12)), 0);

  function areCrowded(ticks, range, pixels) {
    const needed = (left, right) => (widthOf(left[1], 12) + widthOf(right[1], 12)) / 2 + 6;
    const apart = (left, right) => ((right[0] - left[0]) * pixels) / (range[1] - range[0]);
    return ticks.slice(1).some((tick, index) => needed(ticks[index], tick) > apart(ticks[index], tick));
  }

  function layoutOf(axis, range, ticks, isUpright = false) {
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
      tickangle: isUpright ? -90 : 0,
      ...(ticks && {
        tickvals: ticks.map(([position]) => position),
        ticktext: ticks.map(([, text]) => plain(text)),
      }),
    };
  }

  return { ticksOf, roomOf, areCrowded, layoutOf };
})();
