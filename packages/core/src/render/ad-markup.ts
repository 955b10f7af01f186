import type { AdExperiment, AdSettings, Format } from '@blog/shared';
import { block } from './block-markup.ts';
import { escapeAttribute } from './html/escape.ts';

export type Arm = keyof AdExperiment['arms'];
type AdSenseUnit = Extract<AdSettings['unit'], { kind: 'adsense' }>;

const PLACEHOLDER = 'border:1px dashed #8c8f94;color:#646970;padding:2em;text-align:center';
const LOADER_TAG = /<script\b[^<>]*\ssrc=[^<>]*\/(?:adsbygoogle|gpt)\.js[^<>]*>\s*<\/script>\s*/gi;

/**
 * Draws an arm once for each page view, and makes a unit in that arm's places. AdSense forbids hiding a unit, so the
 * other arm's places never get one. They lose their class, so that the site's CSS reserves no room for them.
 * It has no `<`, `&` or newline, which WordPress's filters would change. It does not use `document.currentScript`,
 * since caching plugins move and defer scripts.
 */
const FILL_PLACES = [
  'window.blogAdArm = window.blogAdArm || (Math.round(Math.random()) ? "b" : "a");',
  'document.querySelectorAll(".blog-ad-place").forEach(function (place) {',
  'var data = place.dataset, slot = place.getAttribute("data-slot-" + window.blogAdArm);',
  'function add(parent, tag, name) { var made = document.createElement(tag); made.className = name; return parent.appendChild(made); }',
  'place.classList.remove("blog-ad-place");',
  'if (!slot) return place.parentNode.classList.remove("blog-ad");',
  'if (data.label) add(add(place, "div", "blog-ad-label"), "small", "").textContent = data.label;',
  'var unit = add(place, "ins", "adsbygoogle");',
  'unit.style.display = "block";',
  'Object.assign(unit.dataset, { adClient: data.client, adSlot: slot, adFormat: data.format, fullWidthResponsive: "true" });',
  '(window.adsbygoogle = window.adsbygoogle || []).push({});',
  '});',
].join(' ');

/**
 * One ad. `arms` are the arms of the experiment that show it. Only the first ad of each page loads Google's script.
 * The HTML is one line, because WordPress turns a newline outside a block into `<br>`.
 */
export function adMarkup(
  settings: AdSettings,
  format: Format,
  { arms, isFirst }: { arms: Arm[]; isFirst: boolean },
): string {
  const { unit, label } = settings;
  if (unit.kind === 'shortcode' && format === 'blocks' && !label) return block('shortcode', {}, unit.shortcode.trim());
  const code = adCode(settings, arms);
  // The merge and `pull` recognise an ad by this exact start.
  const html = `<div class="blog-ad">${isFirst || unit.kind === 'shortcode' ? code : code.replace(LOADER_TAG, '')}</div>`;
  return format === 'blocks' ? block('html', {}, html) : html;
}

function adCode({ unit, label, experiment }: AdSettings, arms: Arm[]): string {
  // With both parts in a `<div>`, WordPress adds no paragraphs to a classic post.
  const labelled = (code: string): string =>
    label ? `<div class="blog-ad-label"><small>${escapeLabel(label)}</small></div><div>${code}</div>` : code;
  if (unit.kind === 'shortcode') return labelled(unit.shortcode.trim());
  if (unit.kind === 'html') return labelled(unit.html.trim());
  if (unit.kind === 'placeholder') {
    const shownBy = experiment ? `: ${arms.map((arm) => `arm ${arm}`).join(' and ')}` : '';
    return labelled(`<div style="${PLACEHOLDER}">Advertisement${shownBy}</div>`);
  }
  if (!experiment) return labelled(loaderTag(unit) + adSenseUnit(unit));
  const data = [
    `data-client="${escapeAttribute(unit.client)}"`,
    `data-format="${escapeAttribute(unit.format)}"`,
    ...arms.map((arm) => `data-slot-${arm}="${escapeAttribute(experiment.arms[arm].slot)}"`),
    ...(label ? [`data-label="${escapeLabel(label)}"`] : []),
  ];
  return `<div class="blog-ad-place" ${data.join(' ')}>${loaderTag(unit)}<script>${FILL_PLACES}</script></div>`;
}

/** WordPress runs a shortcode in text and in attributes alike. */
function escapeLabel(label: string): string {
  return escapeAttribute(label.replace(/\s+/g, ' ')).replaceAll('[', '&#091;');
}

function loaderTag({ client }: AdSenseUnit): string {
  const loader = `https://pagead2.googlesyndication.com/pagead/js/adsbygoogle.js?client=${encodeURIComponent(client)}`;
  return `<script async src="${loader}" crossorigin="anonymous"></script>`;
}

function adSenseUnit(unit: AdSenseUnit): string {
  const [client, slot, shape] = [unit.client, unit.slot, unit.format].map(escapeAttribute);
  return (
    `<ins class="adsbygoogle" style="display:block" data-ad-client="${client}" data-ad-slot="${slot}"` +
    ` data-ad-format="${shape}" data-full-width-responsive="true"></ins>` +
    '<script>(adsbygoogle = window.adsbygoogle || []).push({});</script>'
  );
}
