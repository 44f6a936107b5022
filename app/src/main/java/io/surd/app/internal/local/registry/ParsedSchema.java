package io.surd.app.internal.local.registry;

import java.util.List;

/** A schema with its references resolved. */
interface ParsedSchema {
  /** The same for two spellings of one schema. */
  String canonical();

  /** Why this schema cannot read what the other wrote. */
  List<String> faultsReading(ParsedSchema writer);
}
