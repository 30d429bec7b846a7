// The rule of LabelLayer.cs, applied anew after each zoom, so that closing in brings out more labels.
/* exported MsToolsLabels */
const MsToolsLabels = (() => {
  'use strict';

  const { plain, widthOf } = MsToolsText;
  const [size, clearance, sideLeader, rowHeight] = [11, 4, 10, 13];
  const choices = [[0, 0.5], ...[0, 1, 2, 3, 4].flatMap(row => [0.5, 0, 1].map(shift => [8 + rowHeight * row, shift]))];

  const boxOf = (left, width, from, to) => ({
    left,
    right: left + width,
    top: Math.min(from, to),
    bottom: Math.max(from, to),
  });
  const touch = (one, other) =>
    one.left < other.right + clearance &&
    other.left < one.right + clearance &&
    one.top < other.bottom &&
    other.top < one.bottom;

  // A spot is a box for the text, a leader or none, and the height that no tip in line with it may pass.
  function spotsOver(tip, width, outwards) {
    const foot = tip.y + outwards * clearance;
    return choices.map(([lift, shift]) => {
      const near = foot + outwards * lift;
      const box = boxOf(tip.x - shift * width, width, near, near + outwards * size);
      return { box, leader: lift > 0 ? boxOf(tip.x, 0, foot, near) : null, clearFrom: near - outwards * 2 };
    });
  }

  // Beside its own tip, a label would seem to name any other that lies close under it.
  function spotsBeside(tip, width, outwards) {
    const reach = clearance + sideLeader;
    const spot = (left, leaderLeft) => ({
      box: boxOf(left, width, tip.y - size / 2, tip.y + size / 2),
      leader: boxOf(leaderLeft, sideLeader, tip.y, tip.y),
      clearFrom: tip.y - outwards * 3 * rowHeight,
    });
    return [spot(tip.x + reach + 1, tip.x + clearance), spot(tip.x - reach - 1 - width, tip.x - reach)];
  }

  // Only the leading tips are tried, or the noise would get labels just because there is room around it.
  function leadingOf(inside, tips, most, outwards) {
    const covers = (other, tip) =>
      other.index < tip.index && Math.abs(other.x - tip.x) < 3 && outwards * (other.y - tip.y) >= 0;
    const leading = [];
    for (const tip of inside) {
      if (leading.length === most) break;
      if (!tips.some(other => covers(other, tip))) leading.push(tip);
    }
    return leading;
  }

  // Returns the annotations of all the marks, and one trace of their leaders.
  function place(marks, view) {
    const perPixel = { x: (view.x[1] - view.x[0]) / view.width, y: (view.y[1] - view.y[0]) / view.height };
    const leaders = {
      type: 'scatter',
      mode: 'lines',
      x: [],
      y: [],
      line: { color: '#666', width: 0.8 },
      hoverinfo: 'skip',
    };
    const taken = [];
    const isFree = ({ box, leader }) =>
      box.left >= 0 &&
      box.right <= view.width &&
      box.top >= 0 &&
      box.bottom <= view.height &&
      !taken.some(other => touch(box, other) || touch(leader ?? box, other));

    function take({ box, leader }) {
      taken.push(box, leader ?? box);
      if (!leader) return;
      leaders.x.push(...[leader.left, leader.right].map(x => view.x[0] + x * perPixel.x), null);
      leaders.y.push(...[leader.top, leader.bottom].map(y => view.y[1] - y * perPixel.y), null);
    }

    function annotationsOf(mark) {
      const tips = Array.from(mark.x, (x, index) => ({
        index,
        x: (x - view.x[0]) / perPixel.x,
        y: (view.y[1] - mark.y[index]) / perPixel.y,
      })).filter(tip => tip.x >= 0 && tip.x <= view.width);
      const inside = tips.filter(tip => tip.y >= 0 && tip.y <= view.height);
      const annotationOf = ({ index }) => ({
        x: mark.x[index],
        y: mark.y[index],
        text: plain(mark.texts[index]),
        showarrow: false,
        font: { size, color: mark.colour },
      });
      if (mark.place === 'Centre') return inside.map(annotationOf);

      const outwards = mark.place === 'Below' ? 1 : -1;
      const isClaimed = ({ box, clearFrom }) =>
        tips.some(other => other.x > box.left - 2 && other.x < box.right + 2 && outwards * (other.y - clearFrom) > 0);
      function spotFor(tip, width) {
        if (mark.place === 'Beside')
          return [{ box: boxOf(tip.x + 2, width, tip.y - size - 1, tip.y - 1), leader: null }].find(isFree);
        return [...spotsOver(tip, width, outwards), ...spotsBeside(tip, width, outwards)].find(
          spot => isFree(spot) && !isClaimed(spot),
        );
      }

      return (mark.place === 'Beside' ? inside : leadingOf(inside, tips, mark.most, outwards)).flatMap(tip => {
        const spot = spotFor(tip, widthOf(mark.texts[tip.index], size));
        if (!spot) return [];
        take(spot);
        const { left, right, top } = spot.box;
        return { ...annotationOf(tip), xshift: (left + right) / 2 - tip.x, yshift: tip.y - top - size / 2 };
      });
    }

    const annotations = marks.flatMap(annotationsOf);
    return { annotations, leaders: leaders.x.length > 0 ? [leaders] : [] };
  }

  return { place };
})();
