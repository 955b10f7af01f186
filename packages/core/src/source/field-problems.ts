import { type Message, message } from '@blog/shared';

export function remoteFeaturedImage(src: string, line: number | undefined): Message {
  const text = `the featured image ${src} was left out: WordPress takes only a file from its library. Save the image in the project, or give an attachment's ID.`;
  return message('warning', 'remote-featured-image', text, line);
}

export function futureWithoutDate(line: number | undefined): Message {
  const text = '`status: future` without a date would publish at once. Add a `date`.';
  return message('error', 'future-without-date', text, line);
}
