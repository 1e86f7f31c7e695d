/** What a program has put into PROCINFO about its streams. `name` is that of a file or a command. */
export interface StreamOptions {
  /** A failure to open or write an output sets ERRNO, and the run goes on. */
  isNonFatal(name: string): boolean;
  /** In milliseconds. Unless it is above 0, a read waits as long as it must. */
  readTimeout(name: string): number;
  /** A getline that runs out of time returns -2. */
  retries(name: string): boolean;
  /** Each file that is opened now is one record. */
  readsWholeFiles(): boolean;
  /** Notes the code of the HostError that ERRNO describes, if one does. */
  noteError(code: string | undefined): void;
}
