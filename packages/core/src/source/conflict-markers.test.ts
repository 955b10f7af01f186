import { expect, it } from 'vitest';
import { refuseConflictMarkers } from './conflict-markers.ts';

const CONFLICT = '<<<<<<< HEAD\nOurs.\n=======\nTheirs.\n>>>>>>> main';

it.each([
  [`Text.\n\n${CONFLICT}`, 3],
  [`---\n<<<<<<< file\ntitle: A\n=======\ntitle: B\n>>>>>>> site\n---`, 2],
  ['Ours.\n\n>>>>>>> site', 3],
  ['Ours.\n=======\nTheirs.\n>>>>>>> main', 4],
  [`\`\`\`\ncode\n\`\`\`\n\n${CONFLICT}`, 5],
  [`    \`\`\`js\n\n${CONFLICT}`, 3],
  [`Use the <pre> tag.\n\n${CONFLICT}`, 3],
  [`A \`<pre>\` tag.\n\n${CONFLICT}`, 3],
])('%j is refused at line %i', (text, line) => {
  expect(() => refuseConflictMarkers(text)).toThrow(expect.objectContaining({ code: 'conflict-markers', line }));
});

it.each([
  `\`\`\`diff\n${CONFLICT}\n\`\`\``,
  `~~~~\n~~~\n${CONFLICT}\n~~~~`,
  `<pre>\n${CONFLICT}\n</pre>`,
  `{% highlight text %}\n${CONFLICT}\n{% endhighlight %}`,
  CONFLICT.replace(/^/gm, '    '),
  '>>>>>>> Seven quotes deep.',
  'A heading\n=======',
])('%j is no conflict', (text) => {
  expect(() => refuseConflictMarkers(text)).not.toThrow();
});
