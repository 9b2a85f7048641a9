import { existsSync } from 'node:fs';
import { readTaps } from '../../formats/index.js';
import { listOf } from '../../formats/messages.js';
import { catalog, type Multipath } from '../../index.js';
import { FLAGS, given, namesIn, refuse, type ValuesOf } from '../flags/flag.js';
import { badValue, bareWord } from '../flags/parsers.js';
import { type MULTIPATH, POWER_TABLE, PROFILE_NAMES, TAP_TABLE, type TEXT_FILE } from '../flags/tables.js';
import { readWhole } from '../input/files.js';
import { warn } from '../output/complaints.js';

type Flags = ValuesOf<typeof MULTIPATH & typeof POWER_TABLE & typeof TEXT_FILE>;
type Named = Extract<Multipath, { profile: string }>;

function tapsFrom(path: string, flags: Flags): Multipath {
  const options = given(flags, [...namesIn(TAP_TABLE), ...namesIn(POWER_TABLE), 'decimal', 'encoding']);
  const { multipath, warnings } = readTaps(path, readWhole(path), { ...options, vocabulary: FLAGS });
  warn(warnings);
  return multipath;
}

export function multipathOf(flags: Flags, base?: Multipath): Multipath | undefined {
  const { multipath: typed } = flags;
  const earlier: Partial<Named> = base && 'profile' in base ? base : {};
  const named = PROFILE_NAMES.find((name) => bareWord(name) === bareWord(typed ?? earlier.profile ?? ''));
  if (typed && !named && !/[./\\]/.test(typed) && !existsSync(typed))
    throw badValue('multipath', typed, listOf([...PROFILE_NAMES, 'a file'], 'or', Infinity));
  if (!named) refuse(flags, ['delaySpread'], 'needs a profile for --multipath, such as TDL-C');
  if (typed && !named) return tapsFrom(typed, flags);
  refuse(flags, namesIn(TAP_TABLE), 'needs a table for --multipath');
  if (!named) return base;
  const profile = named as Named['profile'];
  const { delaySpread = catalog.delayProfiles[profile].normalised && earlier.delaySpread } = flags;
  return { profile, ...given({ delaySpread }, ['delaySpread']) };
}
