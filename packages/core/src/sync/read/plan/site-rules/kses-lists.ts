// What kses allows in WordPress 6.1, and what 7.1 allows besides.

const words = (text: string): string[] => text.trim().split(/\s+/);

/** Each line has elements, and after a colon the attributes that they may have besides the global ones. */
const ELEMENTS = `
  abbr acronym address b bdo big br cite code dd dfn dl dt em fieldset i kbd mark rb rp rt rtc ruby s samp small:
  object strike strong sub sup title tt u var:
  article aside caption div figcaption figure footer h1 h2 h3 h4 h5 h6 header hgroup legend main nav p: align
  section span summary: align
  a: href rel rev name target download
  area: alt coords href nohref shape target
  audio: autoplay controls loop muted preload src
  video: autoplay controls height loop muted playsinline poster preload src width
  track: default kind label src srclang
  blockquote q: cite
  button: disabled name type value
  col colgroup: align char charoff span valign width
  del: datetime
  ins: datetime cite
  details: align open
  font: color face size
  hr: align noshade size width
  img: alt align border height hspace loading longdesc vspace src usemap width
  label: for
  li: align value
  map: name
  menu ul: type
  ol: start type reversed
  pre: width
  table: align bgcolor border cellpadding cellspacing rules summary width
  tbody tfoot thead: align char charoff valign
  tr: align bgcolor char charoff valign
  td th: abbr align axis bgcolor char charoff colspan headers height nowrap rowspan scope valign width
  textarea: cols rows disabled name readonly`;
const MATH = 'displaystyle scriptlevel mathbackground mathcolor mathsize';
const NEWER_ELEMENTS = `
  search wbr:
  button: command commandfor popovertarget popovertargetaction aria-haspopup
  data: value
  details: name
  dialog: closedby open popover autofocus
  div ul: popover
  meter: high low max min optimum value
  progress: max value
  time: datetime
  merror mmultiscripts mn mphantom mprescripts mroot mrow ms msqrt mstyle msub msubsup msup mtext semantics: ${MATH}
  math: ${MATH} display
  mi: ${MATH} mathvariant
  mo: ${MATH} form fence separator lspace rspace stretchy symmetric maxsize minsize largeop movablelimits
  mspace: ${MATH} width height depth
  mpadded: ${MATH} width height depth lspace voffset
  mfrac: ${MATH} linethickness
  munder mover munderover: ${MATH} accent accentunder
  mtable: ${MATH} columnalign rowspacing columnspacing align rowalign columnlines rowlines frame framespacing width
  mtr: ${MATH} columnalign rowalign
  mtd: ${MATH} columnspan rowspan columnalign rowalign
  annotation: ${MATH} encoding
  menclose: ${MATH} notation`;
export const GLOBAL: RegExp =
  /^(?:aria-(?:describedby|details|hidden|label|labelledby)|class|data-[\w-]+|dir|id|(?:xml:)?lang|role|style|title)$/;
export const NEWER_GLOBAL: RegExp = /^(?:aria-(?:controls|current|expanded|live)|hidden|tabindex)$/;
/** A title is filtered like a comment. */
const TITLE_ELEMENTS = `
  b cite code em i s strike strong:
  a: href title
  abbr acronym: title
  blockquote q: cite
  del: datetime`;

const anyOf = (patterns: string): RegExp => new RegExp(`^(?:${words(patterns).join('|')})$`);
export const PROPERTY: RegExp = anyOf(`
  --[\\w-]+ background(-(color|image|position|size|attachment|blend-mode))? border(-(top|right|bottom|left))?(-(color|style|width))?
  border(-(top|bottom)-(left|right))?-radius border-(spacing|collapse) caption-side columns column-(count|fill|gap|rule|span|width)
  color filter font(-(family|size|style|variant|weight))? letter-spacing line-height text-(align|decoration|indent|transform)
  ((min|max)-)?(height|width) (margin|padding)(-(top|right|bottom|left|(block|inline)-(start|end)))?
  flex(-(basis|direction|flow|grow|shrink|wrap))? (row-|grid-)?gap grid-(template|auto)-(columns|rows) grid-(column|row)-(start|end|gap)
  (justify|align)-(content|items|self) clear cursor direction float list-style-type object-(fit|position) overflow vertical-align`);
export const NEWER_PROPERTY: RegExp = anyOf(`
  aspect-ratio background-repeat box-shadow container-type display grid-(column|row) opacity position top right bottom left
  z-index white-space writing-mode transform(-origin)? visibility pointer-events word-spacing unicode-bidi font-(size-adjust|stretch)
  fill(-(opacity|rule))? stroke(-(dasharray|dashoffset|linecap|linejoin|miterlimit|opacity|width))? clip-(path|rule) mask(-type)?
  marker(-(start|mid|end))? (color|image|shape|text)-rendering (stop|flood)-(color|opacity) text-anchor`);
export const CSS_FUNCTION: RegExp =
  /\b(?:url|var|calc|min|max|minmax|clamp|repeat|[a-z-]+-gradient)\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)/g;
export const NEWER_CSS_FUNCTION: RegExp =
  /\b(?:(?:matrix|rotate|scale|skew|translate)(?:3d|[XYZ])?|perspective|circle|ellipse|inset|path|polygon|rect|shape|xywh)\([^()]*\)/g;
export const PROTOCOL: RegExp = anyOf(
  'https? ftps? mailto news irc[6s]? gopher nntp feed telnet mms rtsp sms svn tel fax xmpp webcal urn',
);
export const URL_ATTRIBUTE: RegExp = anyOf('cite data href longdesc poster src usemap');

/** The elements, as `p`, and their attributes, as `p align`. */
function allowedBy(table: string): Set<string> {
  const lines = table.split('\n').filter(Boolean);
  return new Set(
    lines.flatMap((line) => {
      const [elements = '', attributes = ''] = line.split(':');
      return words(elements).flatMap((element) => [element, ...words(attributes).map((name) => `${element} ${name}`)]);
    }),
  );
}

export const ALLOWED: Record<'older' | 'newer' | 'title', Set<string>> = {
  older: allowedBy(ELEMENTS),
  newer: allowedBy(ELEMENTS + NEWER_ELEMENTS),
  title: allowedBy(TITLE_ELEMENTS),
};
