// Runs on each page of `blog preview`: shows the files' problems, and reloads after a save.
interface State {
  problems: Array<{ level: string; text: string; file?: string }>;
  posts: Array<{ id: number; file: string; url: string }>;
}

(async (): Promise<void> => {
  const INTERVAL_MS = 75;
  const CLOSED_KEY = `blog-preview-closed ${location.href}`;
  const SCROLL_KEY = `blog-preview-scroll ${location.href}`;
  const { src, dataset } = document.currentScript as HTMLScriptElement;
  // A WordPress that is still being installed redirects every request.
  const read = (name: string): Promise<Response> => fetch(new URL(name, src), { cache: 'no-store', redirect: 'error' });
  const readState = async (): Promise<State> => (await read('state.json')).json();

  /** Repeats `attempt` until it has a result. Errors are ignored, since the preview may be restarted on this port. */
  async function poll<Result>(attempt: () => Promise<Result | false>): Promise<Result> {
    for (;;) {
      const result = await attempt().catch(() => undefined);
      if (result) return result;
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    }
  }

  function createPanel(problems: State['problems'], onClose: () => void): HTMLElement {
    const panel = document.createElement('aside');
    panel.id = 'blog-preview-problems';
    panel.setAttribute('role', 'alert');
    panel.style.cssText =
      'display:block;position:relative;z-index:99998;padding:12px 56px 12px 20px;background:#1e1e24;' +
      'font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap;overflow-wrap:anywhere';
    for (const { level, text } of problems) {
      const line = panel.appendChild(document.createElement('div'));
      line.style.color = level === 'error' ? '#ff9c94' : '#f2cf7e';
      line.textContent = text;
    }
    const close = panel.appendChild(document.createElement('button'));
    close.textContent = '×';
    close.setAttribute('aria-label', 'Close');
    // Themes style every button, some with `!important`.
    const style =
      'position:absolute;top:6px;right:12px;width:34px;height:34px;padding:0;border:0;background:none;' +
      'color:#fff;font:24px/1 sans-serif;cursor:pointer;';
    close.style.cssText = style.replaceAll(';', '!important;');
    close.addEventListener('click', onClose);
    return panel;
  }

  /** Returns to where the reader was before an error took them to the top. */
  function scrollBack(): void {
    const top = sessionStorage.getItem(SCROLL_KEY);
    sessionStorage.removeItem(SCROLL_KEY);
    if (top !== null) scrollTo({ top: Number(top), behavior: 'instant' });
  }

  /** The panel stands above the page, so it covers nothing. Once closed, it stays so until the problems change. */
  function showProblems(problems: State['problems']): void {
    const text = JSON.stringify(problems);
    if (sessionStorage.getItem(CLOSED_KEY) !== text) sessionStorage.removeItem(CLOSED_KEY);
    const isShown = problems.length > 0 && sessionStorage.getItem(CLOSED_KEY) === null;
    // An error means that the page is out of date, which must not go unseen.
    const isUrgent = isShown && problems.some(({ level }) => level === 'error');
    if (isUrgent) sessionStorage.setItem(SCROLL_KEY, sessionStorage.getItem(SCROLL_KEY) ?? String(scrollY));
    if (isShown) {
      const panel = createPanel(problems, () => {
        sessionStorage.setItem(CLOSED_KEY, text);
        panel.remove();
        scrollBack();
      });
      // Outside the body, which a theme may lay out as a grid.
      document.body.before(panel);
    }
    if (isUrgent) scrollTo({ top: 0, behavior: 'instant' });
    else scrollBack();
  }

  const { problems, posts } = await poll(readState);
  const shownPost = posts.find(({ id }) => String(id) === dataset.post);
  showProblems(problems.filter(({ level, file }) => level === 'error' || (shownPost && file === shownPost.file)));

  async function reloadIfChanged(): Promise<boolean> {
    const reply = await read('version.txt');
    if (!reply.ok || (await reply.text()) === dataset.version) return false;
    // The file may have a new slug, and so a new URL.
    const latest = shownPost && (await readState()).posts.find(({ file }) => file === shownPost.file);
    if (latest && latest.url !== shownPost?.url) location.replace(latest.url);
    else location.reload();
    return true;
  }

  await poll(reloadIfChanged);
})();
