package io.surd.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.surd.it.harness.ChildProcess;
import io.surd.it.harness.Events;
import io.surd.it.harness.Ports;
import io.surd.it.harness.Prerequisites;
import io.surd.it.harness.Scratch;
import io.surd.it.harness.SurdProcess;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What is committed is enough: for the launcher, and for a project that uses the libraries. */
class FreshCloneIT {
  private static Path clone;
  private static Map<String, String> variables;

  @BeforeAll
  static void cloneTheRepository() throws IOException {
    assumeTrue(Files.exists(Scratch.ROOT.resolve(".git")), "these sources are no git checkout");
    clone = Scratch.directory("clone");
    String git = Prerequisites.command("git").toString();
    ChildProcess.start(git, "clone", "-q", Scratch.ROOT.toUri().toString(), clone.toString())
        .succeeds();
    variables =
        Map.of(
            "JAVA_OPTS",
            SurdProcess.QUICK_JVM,
            "MAVEN_OPTS",
            SurdProcess.QUICK_JVM + " -Dmaven.repo.local=" + repositoryWithoutSurd());
  }

  @Test
  void theLauncherBuildsOnceAndRunsTheDemoFromAnotherFolder() {
    Path launcher = clone.resolve("surd");
    try (ChildProcess demo = ChildProcess.start(variables, Demo.command(launcher, Ports.free()))) {
      demo.until("a warm model", () -> Events.of(demo.out()).texts("warmStarted").contains("true"));
      assertThat(demo.stop()).isZero();
      assertThat(demo.err()).startsWith("Building Surd");
    }

    ChildProcess again =
        ChildProcess.start(variables, List.of(launcher.toString(), "--version")).succeeds();
    assertThat(again.out()).isEqualTo("surd " + System.getProperty("surd.version") + "\n");
    assertThat(again.err()).isEmpty();
  }

  @Test
  void aSeparateProjectUsesTheInstalledArtifacts() throws IOException {
    maven(clone, "-Dquick", "-Dmaven.test.skip=true", "-pl", "topology", "-am", "install");
    Path project = Scratch.directory("downstream");
    Path tests = Scratch.ROOT.resolve("it-tests/src/test");
    Files.copy(tests.resolve("resources/downstream/pom.xml"), project.resolve("pom.xml"));
    Files.copy(
        tests.resolve("java/io/surd/it/packaging/Downstream.java"),
        Files.createDirectories(project.resolve("src/main/java")).resolve("Downstream.java"));
    String version = "-Dsurd.version=" + System.getProperty("surd.version");
    maven(project, version, "-Dmdep.outputFile=libraries", "compile", "dependency:build-classpath");

    String classPath =
        project.resolve("target/classes")
            + File.pathSeparator
            + Files.readString(project.resolve("libraries"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String printed =
        ChildProcess.start(java, "-cp", classPath, Downstream.class.getName()).succeeds().out();

    assertThat(Double.parseDouble(printed)).isCloseTo(0.75, within(0.02));
  }

  private static void maven(Path project, String... arguments) {
    Stream<String> start =
        Stream.of(Prerequisites.command("mvn").toString(), "-B", "-q", "-f", project.toString());
    ChildProcess build =
        ChildProcess.start(variables, Stream.concat(start, Stream.of(arguments)).toList());
    assertThat(build.exitCode()).as(build.out()).isZero();
  }

  /** Links to the user's local repository, so that nothing is fetched twice or installed there. */
  private static Path repositoryWithoutSurd() throws IOException {
    Path real = Path.of(System.getProperty("surd.localRepository"));
    Path view = Scratch.directory("repository");
    linkAllBut(real, view, "io");
    linkAllBut(real.resolve("io"), Files.createDirectory(view.resolve("io")), "surd");
    return view;
  }

  private static void linkAllBut(Path from, Path into, String left) throws IOException {
    try (Stream<Path> entries = Files.list(from)) {
      for (Path entry : entries.filter(path -> !path.endsWith(left)).toList()) {
        Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
      }
    }
  }
}
