package io.surd.app.internal.file.column;

/** What a command wants of a file's times. */
public enum TimeUse {
  /** Nothing. */
  NONE,
  /** Only their order; if they are in doubt, the order of the rows serves. */
  ORDER,
  /** The times themselves, if the file has any. */
  IF_PRESENT,
  /** The times themselves. */
  REQUIRED
}
