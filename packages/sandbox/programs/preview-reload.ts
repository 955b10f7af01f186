// Runs on each page of `blog preview`: shows the files' problems, and reloads after a save.
interface State {
  problems: Array<{ level: string; text: string; file?: string }>;
  posts: Array<{ id: number; file: string; url: string }>;
}

(async (): Promise<void> => {
  const INTERVAL_MS = 75;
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

  function showProblems(problems: State['problems']): void {
    if (problems.length === 0) return;
    const panel = document.createElement('aside');
    panel.id = 'blog-preview-problems';
    panel.setAttribute('role', 'alert');
    panel.style.cssText =
      'position:fixed;inset:auto 0 0;z-index:100000;max-height:40vh;overflow:auto;padding:12px 20px;background:#1e1e24;' +
      'font:14px/1.6 ui-monospace,monospace;white-space:pre-wrap';
    for (const { level, text } of problems) {
      const line = panel.appendChild(document.createElement('div'));
      line.style.color = level === 'error' ? '#ff9c94' : '#f2cf7e';
      line.textContent = text;
    }
    document.body.append(panel);
    document.body.style.paddingBottom = `${panel.offsetHeight}px`;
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
