// plotly.js is loaded by a script element, before our own scripts.
declare const Plotly: any;
