/** The environment variable by which `ulpwise jitter` hands its settings to the tests, as JSON. */
export const JITTER_VARIABLE = 'ULPWISE_JITTER';

export interface Settings {
  /** Without one, nothing is moved. No snapshot is stored either way. */
  readonly seed: number | undefined;
  /** Where each thread leaves its records. */
  readonly folder: string;
  /** The working directory of the command. */
  readonly project: string;
}

/** The extensions of the records. */
export const RECORDS = {
  /** How many results of each function a thread has moved, as float64 in the order of `APPROXIMATED`. */
  counts: '.counts',
  /** The path of a file that the tests were about to change. Sorted by name, the earliest comes first. */
  changedPath: '.path',
  /** What that file held, if it existed. The time of modification is that of the file's last change. */
  formerBytes: '.bytes',
  /** The path of such a file, if what was written to it may hold moved numbers. */
  movedPath: '.moved',
  /** Empty. A runner was kept from saving a snapshot. */
  withheld: '.withheld',
} as const;

/** A file that the command leaves in the folder as a run starts: what git tracks, as `git ls-files -z` lists it. */
export const TRACKED_FILES = 'tracked';
