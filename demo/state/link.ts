// A link ends in #scenario= and then the scenario's JSON, zlib-compressed, in URL-safe base64. zlib's checksum is
// what catches a link that was cut short or mistyped. Browsers send nothing after the # to any server.
import { InputError, type Scenario } from 'wignerscope';

const PREFIX = '#scenario=';
/** Browsers drop addresses longer than about two million characters. */
const LONGEST_LINK = 1_900_000;
const LARGEST_SCENARIO = 64e6;

async function toFragment(scenario: Scenario): Promise<string> {
  const packed = new Blob([JSON.stringify(scenario)]).stream().pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  if (base64.length > LONGEST_LINK) throw new InputError('This scenario is too large for a link. Save it as a file.');
  return PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

async function unpack(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (text) => text.charCodeAt(0));
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate'));
  const reader = unpacked.pipeThrough(new TextDecoderStream()).getReader();
  let json = '';
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    json += part.value;
    if (json.length > LARGEST_SCENARIO) throw new RangeError('No scenario is this large.');
  }
  return json;
}

/** What the fragment holds, not yet checked. */
export async function fromFragment(fragment: string): Promise<unknown> {
  try {
    if (!fragment.startsWith(PREFIX)) throw new SyntaxError('The fragment names no scenario.');
    return JSON.parse(await unpack(fragment.slice(PREFIX.length)));
  } catch {
    throw new InputError('This link is damaged, so its scenario could not be read. Was all of it copied?');
  }
}

export const linkTo = async (scenario: Scenario): Promise<string> =>
  new URL(await toFragment(scenario), location.href).href;
