import { InputError } from '../../core/errors.js';
import { readVariables } from '../arrays/read-variables.js';
import { MAX_VARIABLES, plainNumbers, type Variables } from '../arrays/variable.js';
import { counted, quote, Report } from '../messages.js';
import { parseHeader, readHeader, readNpy } from '../npy/read.js';
import type { Contents, RecordingOptions } from '../recording.js';
import { type FileSource, readPart } from '../source.js';
import { listZip, readAsync } from '../zip/directory.js';
import { memberOpener } from '../zip/members.js';

export async function readNpz(file: FileSource, options: RecordingOptions, report: Report): Promise<Contents> {
  const openMember = memberOpener(file, options, report, 'save it with np.savez, which does not compress');
  const variables: Variables = { numeric: [], others: new Map() };
  const members = await readAsync(file, listZip(file.size, report));
  if (members.length > MAX_VARIABLES)
    throw report.error(`it holds more than the limit of ${counted(MAX_VARIABLES, 'array')}`);
  for (const member of members) {
    if (!member.name.endsWith('.npy')) continue;
    const name = member.name.slice(0, -'.npy'.length);
    const part = `the array ${quote(name)}`;
    // Only the arrays that are used are read whole for their checksums.
    const { source, verify } = await openMember(member, part);
    const { text, dataStart } = await readHeader(source, report);
    try {
      const { type, shape } = parseHeader(text, new Report(''));
      const numbers = async (first: number, count: number): Promise<Float64Array> => {
        if (type.kind === 'float' && type.bytes === 2) throw report.error(`${part} is too coarse, in 16-bit floats`);
        await verify();
        return plainNumbers(
          await readPart(source, report, part, dataStart + first * type.bytes, count * type.bytes),
          type,
        );
      };
      const open = async (choice: RecordingOptions): Promise<Contents> => {
        await verify();
        return readNpy(source, choice, report);
      };
      variables.numeric.push({ name, shape, complex: type.complex, numbers, open });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // If damage is the cause, another array must not be taken in its place.
      if (member.method === 'stored') await verify();
      variables.others.set(name, `is no signal (${error.message.slice(': '.length).split(';')[0]})`);
    }
  }
  return readVariables(variables, options, report);
}
