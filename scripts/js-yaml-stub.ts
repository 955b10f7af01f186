// Replaces js-yaml in the bundle. gray-matter imports it at start-up but never calls it, since we pass our own parsers.
function notBundled(): never {
  throw new Error('js-yaml is not bundled.');
}

export { notBundled as safeDump, notBundled as safeLoad };
