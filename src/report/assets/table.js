// Makes the table of slots searchable and sortable. The page holds a copy of this file.
const FIRST_ROWS = 20;

function enhance() {
  const [body, tools, search, tally, more] = ['rows', 'tools', 'search', 'tally', 'more'].map((id) =>
    document.querySelector(`#${id}`),
  );
  if (!body || !tools || !search || !tally || !more) return;

  const given = [...body.children];
  const headings = [...document.querySelectorAll('#slots th[aria-sort]')];
  let rows = given;
  let showsAll = false;
  let linked;

  const show = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = rows.filter((row) => words.every((word) => row.dataset.words?.includes(word)));
    const shown = new Set(found.filter((row, index) => showsAll || index < FIRST_ROWS || row === linked));
    for (const row of rows) row.hidden = !shown.has(row);
    tally.textContent = found.length === 0 ? 'No slot matches.' : `Showing ${shown.size} of ${found.length}`;
    more.hidden = shown.size === found.length;
    more.textContent = `Show all ${found.length}`;
  };

  const sort = (heading, column) => {
    const reversed = heading.ariaSort === 'ascending' ? 'descending' : 'ascending';
    const order = heading.ariaSort === 'none' ? (heading.dataset.first ?? reversed) : reversed;
    for (const each of headings) each.ariaSort = each === heading ? order : 'none';
    const keyOf = (row) => row.children[column]?.dataset.key ?? '';
    const compare = (a, b) => (column === 0 ? a.localeCompare(b, 'en') : Number(a) - Number(b));
    rows = given.toSorted((a, b) => compare(keyOf(a), keyOf(b)) * (order === 'ascending' ? 1 : -1));
    body.append(...rows);
    show();
  };

  const follow = () => {
    linked = rows.find((row) => `#${encodeURI(row.id)}` === location.hash);
    if (!linked) return;
    if (linked.hidden) search.value = '';
    show();
    const details = linked.querySelector('details');
    if (details) details.open = true;
    linked.scrollIntoView();
    linked.querySelector('a')?.focus({ preventScroll: true });
  };

  search.addEventListener('input', show);
  more.addEventListener('click', () => {
    const hidden = rows.filter((row) => row.hidden);
    showsAll = true;
    show();
    // The button has gone, and the keyboard's place with it.
    hidden
      .find((row) => !row.hidden)
      ?.querySelector('a')
      ?.focus();
  });
  headings.forEach((heading, column) => heading.addEventListener('click', () => sort(heading, column)));
  window.addEventListener('hashchange', follow);
  // A link to where the page already is changes no hash, though a search may have hidden its row since.
  window.addEventListener('click', ({ target }) => target.hash === location.hash && follow());
  tools.hidden = false;
  show();
  follow();
}

enhance();
