import type { Action, Report, TermReport } from '@blog/shared';
import { count } from './words.ts';

/** The terms in this state. A term that several posts use is listed once. */
export function termsIn(report: Report, state: TermReport['state']): TermReport[] {
  const terms = report.posts.flatMap(({ site, terms = [] }) =>
    terms
      .filter((term) => term.state === state)
      .map((term) => [JSON.stringify([site, term.taxonomy, term.name.toLowerCase()]), term] as const),
  );
  return [...new Map(terms).values()];
}

function countUploads(report: Report): number {
  return new Set(report.posts.flatMap(({ site, uploads = [] }) => uploads.map((file) => `${site}/${file}`))).size;
}

/** `2 created, 1 conflict`, without the actions that did not occur. */
export function actionCounts(summary: Report['summary']): string[] {
  const order: Action[] = ['created', 'updated', 'trashed', 'unchanged', 'conflict', 'failed'];
  return order.flatMap((action) => {
    const amount = summary[action];
    if (!amount) return [];
    return action === 'conflict' ? count(amount, action) : `${amount} ${action}`;
  });
}

/** The counts of a run, or of a plan, in a sentence. */
export function summarise(report: Report): string {
  const newTerms = termsIn(report, 'created').length;
  const uploads = countUploads(report);
  if (!report.dryRun) {
    const extras = [newTerms > 0 && count(newTerms, 'new term'), uploads > 0 && count(uploads, 'upload')];
    return `${[...actionCounts(report.summary), ...extras].filter(Boolean).join(', ') || 'No post was changed'}.`;
  }
  const { created = 0, updated = 0, conflict = 0, trashed, unchanged, failed } = report.summary;
  const unknown = termsIn(report, 'unknown').length;
  const parts = [
    `${created} to create`,
    `${updated} to update`,
    trashed && `${trashed} to trash`,
    unchanged && `${unchanged} unchanged`,
    count(conflict, 'conflict'),
    failed && `${failed} failed`,
    unknown > 0 && newTerms === 0 ? `${count(unknown, 'term')} not looked up` : count(newTerms, 'new term'),
    count(uploads, 'upload'),
  ];
  return `Dry run, nothing written: ${parts.filter(Boolean).join(', ')}.`;
}
