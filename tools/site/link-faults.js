const valuesOf = (html, pattern) => [...html.matchAll(pattern)].map(([, value]) => value);

/** Each repeated anchor and dead link, in words. `files` has the manual's contents by path, and a page's is a string. */
export function linkFaults(files) {
  const pages = [...files].filter(([name]) => name.endsWith('.html'));
  const anchors = new Map(pages.map(([name, html]) => [name, valuesOf(html, /<[^>]* id="([^"]*)"/g)]));
  return pages.flatMap(([name, html]) => {
    const repeated = anchors.get(name).filter((anchor, at, all) => all.indexOf(anchor) < at);
    // Links to other sites, and up to the workbench, leave the manual.
    const dead = valuesOf(html, /<[^>]* (?:href|src)="(?!\w+:|\.\.\/)([^"]*)"/g).filter((address) => {
      const [path, anchor] = decodeURI(address).split('#');
      return !files.has(path || name) || (anchor && !anchors.get(path || name)?.includes(anchor));
    });
    return [
      ...repeated.map((anchor) => `${name} has the anchor #${anchor} twice.`),
      ...dead.map((address) => `${name} links to ${address}, which does not exist.`),
    ];
  });
}
