import type { Progress } from '@blog/core/publish';
import type { Output } from './output/output.ts';

const LOG_INTERVAL_MS = 2000;
const BAR_WIDTH = 20;
/** Before this much work has been timed, the time left would be a wild guess. */
const MIN_TIMED_MS = 1000;

/** `Publishing ████░░░░ 40/100, about 12 s left`. `elapsed` is how many milliseconds the finished part took. */
export function progressBar(label: string, done: number, total: number, elapsed: number): string {
  if (total <= 1) return label;
  const filled = Math.floor((BAR_WIDTH * Math.min(done, total)) / total);
  const bar = `${label} ${'█'.repeat(filled)}${'░'.repeat(BAR_WIDTH - filled)} ${done}/${total}`;
  if (done === 0 || done >= total || elapsed < MIN_TIMED_MS) return bar;
  const seconds = Math.ceil(((elapsed / done) * (total - done)) / 1000);
  return `${bar}, about ${seconds < 90 ? `${seconds} s` : `${Math.round(seconds / 60)} min`} left`;
}

/** Shows counted work: a bar on a terminal, and elsewhere a line every few seconds and at the end. */
export function showCount(output: Output, label: string): (done: number, total: number, detail?: string) => void {
  const startedAt = performance.now();
  let lastAt = startedAt;
  let lastLine = '';
  return (done, total, detail) => {
    const now = performance.now();
    if (output.animated)
      return output.status(`${progressBar(label, done, total, now - startedAt)}${detail ? `  ${detail}` : ''}`);
    const line = detail ?? `${label} ${done}/${total}`;
    const ended = !detail && total > 1 && done === total;
    const due = (!!detail || total > 1) && now - lastAt > LOG_INTERVAL_MS;
    if (line === lastLine || !(ended || due)) return;
    output.note([line]);
    [lastAt, lastLine] = [now, line];
  };
}

/** Shows the phases of a publish. */
export function showProgress(output: Output, dryRun = false): (progress: Progress) => void {
  const show = showCount(output, dryRun ? 'Planning' : 'Publishing');
  let [done, total] = [0, 0];
  return (progress) => {
    if (progress.phase === 'reading') return output.status('Reading the files');
    if (progress.phase === 'looking') return output.status('Looking at the site');
    if (progress.phase === 'publishing') ({ done, total } = progress);
    show(done, total, progress.phase === 'uploading' ? `Uploading ${progress.file}` : undefined);
  };
}
