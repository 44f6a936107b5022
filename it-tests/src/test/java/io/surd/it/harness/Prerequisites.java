package io.surd.it.harness;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** Skips a test whose outside tool is missing, or fails it when {@code CI=true}. */
public final class Prerequisites {
  private Prerequisites() {}

  /** The first of these commands that is on the PATH. */
  public static Path command(String... names) {
    String[] folders = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator);
    Optional<Path> found =
        Arrays.stream(names)
            .flatMap(name -> Arrays.stream(folders).map(folder -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " is not installed");
    return found.orElseThrow();
  }

  public static void require(boolean present, String whatIsMissing) {
    if (present) {
      return;
    }
    if ("true".equals(System.getenv("CI"))) {
      throw new AssertionError(whatIsMissing + ", and CI=true forbids skipping");
    }
    abort(whatIsMissing);
  }
}
