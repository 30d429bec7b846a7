// Text in figures. All of it is plain text.
/* exported MsToolsText */
const MsToolsText = (() => {
  'use strict';

  const family = 'Helvetica, Arial, sans-serif';
  const ruler = document.createElement('canvas').getContext('2d');

  // plotly.js reads tags and entities in every text.
  const plain = text => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

  function widthOf(text, size) {
    ruler.font = `${size}px ${family}`;
    return ruler.measureText(text).width;
  }

  return { family, plain, widthOf };
})();
