package io.surd.it.interop;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Runs the scripts of {@code src/test/javascript}, from a copy that has their packages beside it.
 */
public final class Node {
  private static final Path SOURCES = Scratch.ROOT.resolve("it-tests/src/test/javascript");

  /** One for each JVM, since tests run side by side. */
  private static final Path COPY = Scratch.directory("javascript");

  private Node() {}

  /** The folder with the scripts. */
  public static Path scripts() throws IOException {
    try (Stream<Path> files = Files.list(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, COPY.resolve(file.getFileName()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return COPY;
  }

  /** Installs what the lock file names. */
  public static void installPackages() throws IOException {
    Path npm = Prerequisites.command("npm");
    ChildProcess install =
        ChildProcess.start(
            npm.toString(),
            "ci",
            "--prefix",
            scripts().toString(),
            "--prefer-offline",
            "--ignore-scripts",
            "--no-audit",
            "--no-fund");
    Prerequisites.require(
        install.exitCode() == 0, "npm could not install the clients: " + install.err());
  }

  static ChildProcess start(String script, String... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.command("node", "nodejs").toString());
    command.add(scripts().resolve(script).toString());
    command.addAll(List.of(arguments));
    return ChildProcess.start(Map.of(), command);
  }
}
