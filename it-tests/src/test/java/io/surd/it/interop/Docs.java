package io.surd.it.interop;

import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** The manual's examples, so that tests run what users read. */
final class Docs {
  private Docs() {}

  /** The first fenced block of a page that holds {@code marker}. */
  static String example(String page, String marker) throws IOException {
    return Pattern.compile("(?s)```\\w*\n(.*?)```")
        .matcher(Files.readString(Scratch.ROOT.resolve("docs").resolve(page)))
        .results()
        .map(match -> match.group(1))
        .filter(block -> block.contains(marker))
        .findFirst()
        .orElseThrow(() -> new AssertionError(page + " has no example with " + marker));
  }
}
