// Makes drawing a figure again cheap. A saved page draws each figure once; the workbench does so with every key.
const { react } = Plotly;
const lastAsked = new WeakMap();

// A panel that would look the same is left alone, unless the user has moved it. Given a configuration, plotly.js would
// build the plot anew instead of updating it, and that of a panel never changes.
Plotly.react = (plot, data, layout, config) => {
  const asked = JSON.stringify([data, layout], (_, value) => ArrayBuffer.isView(value) ? value.join() : value);
  const isSame = asked === lastAsked.get(plot) && String(plot.layout?.xaxis.range) === String(layout.xaxis.range);
  lastAsked.set(plot, asked);
  return isSame ? Promise.resolve(plot) : react(plot, data, layout, plot.layout ? undefined : config);
};
