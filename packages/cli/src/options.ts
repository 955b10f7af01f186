import { InvalidArgumentError, Option } from 'commander';

export function option(flags: string, description: string): Option {
  return new Option(flags, description);
}

export function integerOption(flags: string, description: string, min: number, max: number): Option {
  return option(flags, description).argParser((text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  });
}

/** Takes `--status a,b` as well as `--status a --status b`. */
export function listOption(flags: string, description: string, choices?: string[]): Option {
  const described = choices ? `${description}: ${choices.join(', ')}` : description;
  return option(flags, described).argParser((text: string, previous: string[] = []): string[] => {
    const values = text.split(',').map((value) => value.trim());
    if (choices && values.some((value) => !choices.includes(value))) {
      throw new InvalidArgumentError(`Allowed choices are ${choices.join(', ')}.`);
    }
    if (values.includes('')) throw new InvalidArgumentError('Give one or more values, with commas between them.');
    return [...previous, ...values];
  });
}

export const siteOption: Option = option('--site <name>', 'use only this one of the sites in blog.config.yaml');
export const dryRunOption: Option = option('--dry-run', 'show what would happen, and write nothing');
export const yesOption: Option = option('-y, --yes', 'do not ask first');
export const noAdsOption: Option = option('--no-ads', 'leave the ads out');
export const formatOption: Option = option('--format <format>', 'markup of the content').choices(['blocks', 'html']);
