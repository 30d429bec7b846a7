// Brings a saved page to life: it draws the figures, and sorts a table by the column that is clicked.
(async () => {
  'use strict';

  const collator = new Intl.Collator(undefined, { numeric: true });

  function sortBy(head) {
    const body = head.closest('table').tBodies[0];
    const direction = head.ariaSort === 'ascending' ? -1 : 1;
    const isNumber = head.classList.contains('number');

    function keyOf(cell) {
      if (cell.textContent === '') return null;
      return isNumber ? Number(cell.dataset.value ?? cell.textContent) : cell.textContent;
    }

    // Empty cells come last in both directions.
    function compare(a, b) {
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return direction * (isNumber ? a - b : collator.compare(a, b));
    }

    const rows = Array.from(body.rows, row => ({ row, key: keyOf(row.cells[head.cellIndex]) }));
    body.replaceChildren();
    rows.sort((a, b) => compare(a.key, b.key)).forEach(({ row }) => body.append(row));
    for (const other of head.parentNode.cells) other.ariaSort = null;
    head.ariaSort = direction === 1 ? 'ascending' : 'descending';
  }

  for (const head of document.querySelectorAll('thead th')) head.addEventListener('click', () => sortBy(head));
  for (const button of document.querySelectorAll('.more'))
    button.addEventListener('click', () => {
      button.previousElementSibling.classList.remove('long');
      button.remove();
    });
  for (const data of document.querySelectorAll('figure > script'))
    await MsToolsFigure.draw(data.parentNode, JSON.parse(data.textContent));
  document.documentElement.dataset.ready = 'true';
})();
