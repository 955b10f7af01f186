// `stats` and `login --network google`.

export { type AskConsent, authorizeUser, readOAuthClient } from './consent.ts';
export { readJsonFile } from './credentials.ts';
export { daysFrom } from './days.ts';
export { ARMS, type ExperimentReport, type ExperimentResult, readExperiment } from './experiment.ts';
export { sum } from './paired-test.ts';
export { type CountedPost, type Figures, isCounted, readStats, type StatsReport } from './post-stats.ts';
