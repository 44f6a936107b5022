package io.surd.benchmarks.stream;

import java.io.IOException;
import java.util.Map;

/** Some windows of traffic to warm up on, and some more to be measured on. */
record Backlog(int keys, int perWindow, int warmUpWindows, int measuredWindows) {

  Reading measure(Rig rig, Worker.Kind kind, Map<String, String> settings)
      throws IOException, InterruptedException {
    long window = (long) keys * perWindow;
    long warmUp = warmUpWindows * window + (long) (Traffic.TAIL * window);
    return rig.measure(
        kind,
        settings,
        sink -> {
          Traffic traffic = new Traffic(keys).after(History.WINDOWS);
          traffic.windows(warmUpWindows + measuredWindows, perWindow, sink);
          traffic.tail(perWindow, sink);
        },
        warmUp,
        warmUp + measuredWindows * window);
  }
}
