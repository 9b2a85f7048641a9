// Rewrites an assembled kernel so that it reports on itself, into one more buffer. Nothing here knows its arithmetic.

/** The host fills these once for a task, so reading them counts as no traffic between kernels. */
const UPLOADED = 'twiddles weights phaseTerms profile cells samples terms rays edges taps bandPass stages'.split(' ');
export const LOG_BINDING = 15;
export const MAX_SITES = 1022;
/** Only the first few workgroups of a dispatch are traced. */
const TRACED_GROUPS = 3;

const LOG = `
struct NotedLog {
  mostTurns: atomic<u32>,
  length: atomic<u32>,
  visits: array<atomic<u32>, ${MAX_SITES}>,
  events: array<vec4u>,
}
@group(0) @binding(${LOG_BINDING}) var<storage, read_write> notedLog: NotedLog;
var<private> notedPlace: vec2u;
var<private> notedTurns: u32;
`;

const MODES = {
  /** Every visit to a site in order, with who made it and the index. */
  trace: `
    fn noted(site: u32, index: u32) -> u32 {
      if (notedPlace.x < ${TRACED_GROUPS}u) {
        notedLog.events[atomicAdd(&notedLog.length, 1u)] = vec4u(site, index, notedPlace);
      }
      return index;
    }
    fn notedTurn() {}`,
  /** The visits to each site by all invocations, and the most loop turns of any one. */
  totals: `
    fn noted(site: u32, index: u32) -> u32 {
      atomicAdd(&notedLog.visits[site], 1u);
      return index;
    }
    fn notedTurn() {
      notedTurns++;
      atomicMax(&notedLog.mostTurns, notedTurns);
    }`,
};

function bytesOf(type) {
  if (type === 'mat4x4f') return 64;
  const [, count = 1] = type.match(/^(?:[fiu]32|atomic<[iu]32|vec([24])[fiu])$/) ?? fail(`the size of ${type}`);
  return 4 * count;
}

function fail(what) {
  throw new Error(`The kernels cannot be instrumented without ${what}.`);
}

/** Just past the bracket that closes the one at `open`. */
function pastBracket(code, open) {
  let [at, depth] = [open, 0];
  do depth += '(['.includes(code[at]) - ')]'.includes(code[at]);
  while (++at < code.length && depth > 0);
  return at;
}

/** From the last match to the first, so that an edit moves none of those still to come. */
const editEach = (code, pattern, edit) => [...code.matchAll(pattern)].reduceRight(edit, code);

/** @param siteOf Gives a number to each place that reports, from its `kind` and, for an access, its `bytes`. */
export function instrument(source, mode, siteOf) {
  let code = source.replace(/\/\/.*/g, '');
  const tracing = mode === 'trace';
  const mark = (site) => `_ = noted(${siteOf(site)}u, 0u);`;

  for (const [, space, name, type] of source.matchAll(/var<(workgroup|storage)[^>]*> ?(\w+): ?(?:array<)?([^,>;]+)/g)) {
    const shared = space === 'workgroup';
    if (UPLOADED.includes(name) || (shared && !tracing)) continue;
    code = editEach(code, new RegExp(`(?<![\\w.])${name}\\[`, 'g'), (text, { index }) => {
      const open = index + name.length;
      const end = pastBracket(text, open);
      const kind = shared ? 'shared' : /^\s*=[^=]/.test(text.slice(end)) ? 'store' : 'load';
      const site = siteOf({ kind, bytes: bytesOf(type) });
      return `${text.slice(0, open)}[noted(${site}u, u32(${text.slice(open + 1, end - 1)}))]${text.slice(end)}`;
    });
  }
  code = editEach(code, /\b(?:for|while) ?(?=\()|\bloop\b/g, (text, { 0: word, index }) => {
    const body = text.indexOf('{', word === 'loop' ? index : pastBracket(text, index + word.length)) + 1;
    return `${text.slice(0, body)} notedTurn(); ${text.slice(body)}`;
  });
  code = code.replace(/textureStore\(/g, (call) => `${mark({ kind: 'texel', bytes: 4 })} ${call}`);
  if (tracing) {
    code = code.replace(/workgroupBarrier\(\);/g, (call) => `${call} ${mark({ kind: 'barrier' })}`);
    code = code.replace(/fn firstPass\([^{]*\{/, (head) => `${head} ${mark({ kind: 'trip' })}`);
  }
  const main = /fn main\([^{]*workgroup_id\) ?(\w+)[^{]*local_invocation_index\) ?(\w+)[^{]*\{/;
  if (!main.test(code)) fail('a main that is given its workgroup and its index');
  return `${code.replace(main, '$& notedPlace = vec2u($1.x, $2);')}${LOG}${MODES[mode]}`;
}
