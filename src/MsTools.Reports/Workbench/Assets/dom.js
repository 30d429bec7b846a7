// Small tools for the page. Text only ever becomes a text node, so no name can become markup.

export const find = (selector, within = document) => within.querySelector(selector);

export const findAll = (selector, within = document) => [...within.querySelectorAll(selector)];

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(child => child !== null && child !== undefined && child !== false));
  return element;
}

// Shows the element with this text, or hides it if there is none.
export const tell = (element, text) => Object.assign(element, { textContent: text ?? '', hidden: !text });

export const counted = (count, one, many = `${one}s`) => `${count.toLocaleString('en')} ${count === 1 ? one : many}`;

export function save(name, text) {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export async function copy(button, text) {
  button.dataset.caption ??= button.textContent;
  button.textContent = await navigator.clipboard.writeText(text).then(
    () => 'Copied',
    () => 'The browser refused',
  );
  setTimeout(() => {
    button.textContent = button.dataset.caption;
  }, 1500);
}
