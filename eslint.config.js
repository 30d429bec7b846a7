import js from '@eslint/js';
import globals from 'globals';

export default [
  {
    files: ['src/MsTools.Reports/*/Assets/*.js'],
    ...js.configs.recommended,
    languageOptions: { globals: { ...globals.browser, Plotly: 'readonly', MsToolsFigure: 'readonly' } },
  },
  {
    // A saved page joins these into one plain script.
    files: ['src/MsTools.Reports/Html/Assets/*.js'],
    languageOptions: {
      sourceType: 'script',
      globals: Object.fromEntries(['Text', 'Marks', 'Labels', 'Axes', 'Picture'].map(part => [`MsTools${part}`, 'readonly'])),
    },
    rules: { 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
];
