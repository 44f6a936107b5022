package io.surd.it.harness;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A third party's schema registry, started once for all tests. It ends with the JVM. */
public final class Apicurio {
  private static String address;

  private Apicurio() {}

  /** The base of its Confluent-compatible API. */
  public static String url() {
    return address() + "/apis/ccompat/v6";
  }

  /** Its scheme, host and port. */
  public static synchronized String address() {
    if (address == null) {
      int port = Ports.free();
      String base = "http://127.0.0.1:" + port;
      ChildProcess.start(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-XX:TieredStopAtLevel=1",
              "-XX:+UseSerialGC",
              "-Dquarkus.http.host=127.0.0.1",
              "-Dquarkus.http.port=" + port,
              "-jar",
              runner().toString())
          .until("Apicurio answers", () -> Http.isUp(base + "/apis/ccompat/v6/subjects"));
      address = base;
    }
    return address;
  }

  private static Path runner() {
    try (Stream<Path> files = Files.walk(Scratch.ROOT.resolve("it-tests/target/apicurio"))) {
      return files
          .filter(file -> file.toString().endsWith("-runner.jar"))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
