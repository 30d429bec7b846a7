// Saves a figure as a PNG picture, as it stands on the page: with its title, legend, panels and caption.
/* exported MsToolsPicture */
const MsToolsPicture = (() => {
  'use strict';

  const scale = 3;
  const margin = 12;

  async function imageOf(address) {
    const image = Object.assign(new Image(), { src: address });
    await image.decode();
    return image;
  }

  const addressOf = svg => `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(svg))}`;

  // Word by word, so that the lines break where they do on the page.
  function drawText(pen, node) {
    const style = getComputedStyle(node.parentElement);
    Object.assign(pen, {
      font: `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`,
      fillStyle: style.color,
      textBaseline: 'middle',
    });
    for (const word of node.data.matchAll(/\S+/g)) {
      const range = new Range();
      range.setStart(node, word.index);
      range.setEnd(node, word.index + word[0].length);
      const box = range.getBoundingClientRect();
      if (box.width > 0) pen.fillText(word[0], box.left, box.top + box.height / 2);
    }
  }

  function drawScale(pen, bar) {
    const box = bar.getBoundingClientRect();
    pen.fillStyle = pen.createLinearGradient(box.left, 0, box.right, 0);
    pen.fillStyle.addColorStop(0, '#fff');
    pen.fillStyle.addColorStop(1, bar.dataset.colour);
    pen.fillRect(box.left, box.top, box.width, box.height);
    pen.strokeStyle = '#999';
    pen.strokeRect(box.left, box.top, box.width, box.height);
  }

  async function save(element, name) {
    const shown = '.legend > :not([aria-pressed=false])';
    const panels = element.querySelector('.panels');
    const parts = await Promise.all(
      Array.from(element.querySelectorAll(`.js-plotly-plot, ${shown} > svg`), async part => {
        const size = part.layout && { format: 'png', width: part.layout.width, height: part.layout.height, scale };
        return { part, image: await imageOf(size ? await Plotly.toImage(part, size) : addressOf(part)) };
      }),
    );

    panels.scrollLeft = 0;
    const frame = element.getBoundingClientRect();
    const [width, height] = [Math.max(frame.width, panels.scrollWidth), frame.height].map(
      side => scale * (side + 2 * margin),
    );
    const canvas = Object.assign(document.createElement('canvas'), { width, height });
    const pen = canvas.getContext('2d');
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, width, height);
    pen.setTransform(scale, 0, 0, scale, scale * (margin - frame.left), scale * (margin - frame.top));
    for (const { part, image } of parts) {
      const box = part.getBoundingClientRect();
      pen.drawImage(image, box.left, box.top, part.layout?.width ?? box.width, part.layout?.height ?? box.height);
    }

    for (const holder of element.querySelectorAll(`h3, h4, figcaption, ${shown}`))
      [...holder.childNodes].filter(node => node instanceof Text).forEach(node => drawText(pen, node));
    element.querySelectorAll('.scale i').forEach(bar => drawScale(pen, bar));
    Object.assign(document.createElement('a'), {
      href: canvas.toDataURL(),
      download: `${name || 'figure'}.png`,
    }).click();
  }

  return { save };
})();
