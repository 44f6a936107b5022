package io.surd.it.harness;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starts the packaged product. */
public final class SurdProcess {
  public static final Path SCRIPT = Scratch.ROOT.resolve("app/target/surd/bin/surd");

  /** These processes live for seconds, so the optimising compiler would only cost time. */
  public static final String QUICK_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xmx512m";

  private SurdProcess() {}

  public static ChildProcess start(String... arguments) {
    return start(Map.of(), arguments);
  }

  public static ChildProcess start(Map<String, String> environment, String... arguments) {
    List<String> command = new ArrayList<>(List.of(SCRIPT.toString()));
    command.addAll(List.of(arguments));
    Map<String, String> variables = new HashMap<>(environment);
    variables.putIfAbsent("JAVA_OPTS", QUICK_JVM);
    return ChildProcess.start(variables, command);
  }

  public static ChildProcess awaitReady(ChildProcess service, int port) {
    return service.until(
        "/readyz answers 200", () -> Http.isUp("http://127.0.0.1:" + port + "/readyz"));
  }
}
