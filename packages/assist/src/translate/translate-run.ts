import type { PostReport } from '@blog/shared';
import type { Model, Usage } from '../model/model.ts';
import type { Prompt } from './ask.ts';
import type { Project } from './compose.ts';

export interface TranslatedPost extends PostReport {
  /** The translation's file. `file` is the source. */
  translation?: string;
  /** The prose that was, or would be, sent. */
  sent?: { texts: number; characters: number; requests: number };
}

export interface TranslateRun extends Project {
  /** Absent in a dry run. */
  model: Model | undefined;
  usage: Usage;
  prompt: Prompt;
  force: boolean;
  onPart(done: number, total: number): void;
}
