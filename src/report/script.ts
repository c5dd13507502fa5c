// The little of the DOM that the page uses. Its own library of types would put `name` and `origin` in every file.
interface Element {
  readonly id: string;
  readonly dataset: Readonly<Record<string, string | undefined>>;
  readonly children: Iterable<Element>;
  hidden: boolean;
  open: boolean;
  value: string;
  textContent: string;
  ariaSort: string;
  addEventListener(type: string, listener: () => void): void;
  append(...children: Element[]): void;
  focus(options?: { preventScroll: boolean }): void;
  querySelector(selector: string): Element | null;
  scrollIntoView(): void;
}

interface Window {
  readonly location: { readonly hash: string };
  readonly document: {
    querySelector(selector: string): Element | null;
    querySelectorAll(selector: string): Iterable<Element>;
  };
  addEventListener(type: string, listener: (event: { target: { hash?: string } }) => void): void;
}

/** Makes the table searchable and sortable. Its source is copied into the page, so it may use nothing around it. */
export function enhance(window: Window): void {
  const FIRST_ROWS = 20;
  const { document, location } = window;
  const [body, tools, search, tally, more] = ['rows', 'tools', 'search', 'tally', 'more'].map((id) =>
    document.querySelector(`#${id}`),
  );
  if (!body || !tools || !search || !tally || !more) return;

  const given = [...body.children];
  const headings = [...document.querySelectorAll('th[aria-sort]')];
  let rows = given;
  let showsAll = false;
  let linked: Element | undefined;

  const show = () => {
    const words = search.value.toLowerCase().split(/\s+/);
    const found = rows.filter((row) => words.every((word) => row.dataset.words?.includes(word)));
    const shown = new Set(found.filter((row, index) => showsAll || index < FIRST_ROWS || row === linked));
    for (const row of rows) row.hidden = !shown.has(row);
    tally.textContent = found.length === 0 ? 'No slot matches.' : `Showing ${shown.size} of ${found.length}`;
    more.hidden = shown.size === found.length;
    more.textContent = `Show all ${found.length}`;
  };

  const sort = (heading: Element, column: number) => {
    const reversed = heading.ariaSort === 'ascending' ? 'descending' : 'ascending';
    const order = heading.ariaSort === 'none' ? (heading.dataset.first ?? reversed) : reversed;
    for (const each of headings) each.ariaSort = each === heading ? order : 'none';
    const keyOf = (row: Element) => [...row.children][column]?.dataset.key ?? '';
    const compare = (a: string, b: string) =>
      column === 0 ? a.localeCompare(b, 'en') : Number(a) - Number(b);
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
