// Stands for js-yaml in the bundle. gray-matter loads it at start-up, but is always given engines of our own.
function refuse(): never {
  throw new Error('js-yaml is not bundled.');
}

export { refuse as safeDump, refuse as safeLoad };
