package io.surd.app.internal.command.demo;

import static io.surd.app.internal.command.demo.SimulatedKey.lognormal;
import static io.surd.app.internal.command.demo.SimulatedKey.within;

import java.util.ArrayList;
import java.util.List;

/** Keys with labels, and an incident that spreads over them: a database, then those that use it. */
final class SimulatedShop {
  private static final int PODS = 4;
  private static final int PER_SECOND = 100;
  private static final int DATABASE_SLOWS = 56;
  private static final int PAY_SLOWS = 60;
  private static final int CART_SLOWS = 64;
  private static final int MENDED = 74;

  private SimulatedShop() {}

  static List<SimulatedKey> keys() {
    List<SimulatedKey> keys = new ArrayList<>();
    keys.add(latency("simulated.db_ms", 4, DATABASE_SLOWS, 60));
    keys.add(
        new SimulatedKey(
            "simulated.errors{service=\"pay\"}",
            PER_SECOND,
            (random, second) ->
                random.nextDouble() < (within(second, PAY_SLOWS, MENDED) ? 0.7 : 0.03) ? 1 : 0));
    for (int pod = 1; pod <= PODS; pod++) {
      keys.add(latency(pod("pay", pod), 300, PAY_SLOWS, pod <= 3 ? 20 : 1));
      keys.add(latency(pod("cart", pod), 80, CART_SLOWS, pod <= 2 ? 1.7 : 1));
    }
    return keys;
  }

  private static String pod(String service, int number) {
    return "simulated.api_ms{service=\"%s\",pod=\"%d\"}".formatted(service, number);
  }

  private static SimulatedKey latency(String key, double median, int slows, double factor) {
    return new SimulatedKey(
        key,
        PER_SECOND,
        (random, second) ->
            lognormal(random, median, 0.25) * (within(second, slows, MENDED) ? factor : 1));
  }
}
