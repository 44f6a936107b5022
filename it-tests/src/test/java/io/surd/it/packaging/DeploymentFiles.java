package io.surd.it.packaging;

import io.surd.it.harness.Scratch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The files under {@code deploy}, and the pages that describe them. */
final class DeploymentFiles {
  static final Path FOLDER = Scratch.ROOT.resolve("deploy");

  private DeploymentFiles() {}

  static List<String> matches(String regex) throws IOException {
    Set<String> found = new TreeSet<>();
    Stream<Path> pages =
        Stream.of("docs/deploying.md", "docs/grafana.md").map(Scratch.ROOT::resolve);
    try (Stream<Path> files = Stream.concat(Files.walk(FOLDER), pages)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (!file.startsWith(FOLDER.resolve("target"))) {
          Pattern.compile(regex)
              .matcher(Files.readString(file))
              .results()
              .map(MatchResult::group)
              .forEach(found::add);
        }
      }
    }
    return List.copyOf(found);
  }
}
