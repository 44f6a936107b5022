package io.surd.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Folders under {@code target/scratch}, which outlive a failed test for its post-mortem. */
public final class Scratch {
  /** The repository's root. */
  public static final Path ROOT = Path.of(System.getProperty("surd.root", "..")).toAbsolutePath();

  private Scratch() {}

  public static Path directory(String name) {
    try {
      return Files.createTempDirectory(
          Files.createDirectories(ROOT.resolve("it-tests/target/scratch")), name + "-");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
