package io.surd.topology.internal.core.group;

import io.surd.avro.Alert;
import io.surd.avro.AlertState;
import io.surd.avro.ChangeKind;
import io.surd.avro.Direction;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.estimator.internal.density.Sorted;
import io.surd.topology.internal.core.drift.Shares;
import io.surd.topology.internal.core.event.EventSink;
import io.surd.topology.internal.core.event.Output;
import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.sketch.Pool;
import io.surd.topology.internal.core.sketch.Sketch;
import io.surd.topology.internal.core.window.ClosedWindow;
import io.surd.topology.internal.core.window.Closing;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;

/** One closed window of a roll-up. It names the members behind each alert that passes through. */
public final class RollUpWindow implements EventSink {
  private static final int MOST_LISTED = 10;
  private static final int MOST_IN_SENTENCE = 3;

  /** A member is behind a change if its own is this share of the roll-up's. */
  private static final double LEAST_SHARE = 0.5;

  /** It must also be this share of the largest members', or chance would name some of the rest. */
  private static final double LEAST_OF_LARGEST = 0.4;

  private static final int WINDOWS_REMEMBERED = 10;

  /** A counter that is read once a day must find its last reading. */
  private static final long COUNTER_REMEMBERED = Duration.ofDays(2).toMillis();

  /**
   * A member's part in a change.
   *
   * @param change in the share of its values that lie beyond some bound, or in its traffic
   * @param weight how many measurements that is of
   */
  private record Part(Member member, double change, double weight) {
    double measurements() {
      return change * weight;
    }
  }

  private final Members members;
  private final ClosedWindow window;
  private final List<MemberWindow> parts;
  private final EventSink sink;
  private boolean ordinary;

  public RollUpWindow(Members members, Closing closing, EventSink sink) {
    this.members = members;
    this.sink = sink;
    window = closing.window();
    parts = members.take(closing);
  }

  @Override
  public void emit(Output output, String key, SpecificRecord event) {
    if (output == Output.MODELS && event instanceof Model model) {
      ordinary = model.getState() == KeyState.OK || model.getState() == KeyState.WARMING;
    } else if (event instanceof Alert alert
        && alert.getState() == AlertState.FIRING
        && alert.getKind() != ChangeKind.SILENCE) {
      ordinary = false;
      name(alert, alert.getKind() == ChangeKind.TRAFFIC ? inTraffic(alert) : inValues(alert));
    }
    sink.emit(output, key, event);
  }

  /** Call it once the window has been analyzed. */
  public void end() {
    if (ordinary) {
      parts.forEach(part -> part.member().usual = part.sketch());
    }
    long remembered = WINDOWS_REMEMBERED * (window.end() - window.start());
    members.forgetAbsent(
        window.end(),
        member -> Math.max(remembered, member.counter() == null ? 0 : COUNTER_REMEMBERED));
  }

  /** Takes the baseline's quantile, and its side, beyond which the members have gained most. */
  private List<Part> inValues(Alert alert) {
    List<Part> best = List.of();
    double greatest = 0;
    for (boolean up : List.of(true, false)) {
      for (Map.Entry<String, Double> quantile : alert.getQuantilesBefore().entrySet()) {
        double bound = quantile.getValue();
        double probability = Double.parseDouble(quantile.getKey());
        double expected = expectedBeyond(bound, up ? 1 - probability : probability);
        List<Part> found = parts.stream().map(part -> beyond(part, bound, up, expected)).toList();
        double gain = Shares.distance(expected, expected + meanChange(found));
        if (gain > greatest && alert.getDirection() != (up ? Direction.DOWN : Direction.UP)) {
          greatest = gain;
          best = found;
        }
      }
    }
    return best;
  }

  /** With ties, a quantile's probability does not say how many values were beyond it. */
  private double expectedBeyond(double bound, double atMost) {
    double tied = 0;
    for (MemberWindow part : parts) {
      tied += Sorted.countAtMost(part.sorted(), bound) - Sorted.countBelow(part.sorted(), bound);
    }
    return tied > 1 ? 0 : atMost;
  }

  /** A member that has always been slower is measured against its own past. */
  private static Part beyond(MemberWindow part, double bound, boolean up, double expected) {
    double[] sorted = part.sorted();
    double now =
        (up ? sorted.length - Sorted.countAtMost(sorted, bound) : Sorted.countBelow(sorted, bound))
            / (double) sorted.length;
    Sketch usual = part.member().usual;
    double then = expected;
    if (usual != null) {
      Pool past = Pool.of(List.of(usual));
      then = up ? 1 - past.shareAtMost(bound) : past.shareBelow(bound);
    }
    return new Part(part.member(), now - then, part.count());
  }

  private List<Part> inTraffic(Alert alert) {
    Map<String, Long> counts = new HashMap<>();
    parts.forEach(part -> counts.put(part.member().key(), part.count()));
    List<Part> found = new ArrayList<>();
    for (Member member : members.all()) {
      double now = counts.getOrDefault(member.key(), 0L);
      double then = member.usual == null ? 0 : member.usual.count();
      double weight = Math.max(1, Math.max(now, then));
      double rise = (now - then) / weight;
      found.add(new Part(member, alert.getDirection() == Direction.UP ? rise : -rise, weight));
    }
    return found;
  }

  private static void name(Alert alert, List<Part> all) {
    List<Part> gainers = all.stream().filter(part -> part.change() > 0).toList();
    double typicalGain =
        gainers.stream().mapToDouble(part -> part.measurements() * part.change()).sum()
            / gainers.stream().mapToDouble(Part::measurements).sum();
    double least = Math.max(LEAST_SHARE * meanChange(all), LEAST_OF_LARGEST * typicalGain);
    List<String> behind =
        gainers.stream()
            .filter(part -> part.change() >= least)
            .sorted(Comparator.comparingDouble(Part::measurements).reversed())
            .map(part -> part.member().key())
            .toList();
    if (behind.isEmpty()) {
      return;
    }
    alert.setMembers(behind.stream().limit(MOST_LISTED).toList());
    List<String> shared = List.copyOf(new Key(alert.getKey()).labels().keySet());
    String named =
        behind.stream()
            .limit(MOST_IN_SENTENCE)
            .map(key -> Key.of("", new Key(key).without(shared).labels()).text())
            .collect(Collectors.joining(", "));
    int more = behind.size() - MOST_IN_SENTENCE;
    alert.setSummary(
        alert.getSummary()
            + "; in "
            + behind.size()
            + " of "
            + all.size()
            + " members: "
            + named
            + (more > 0 ? " and " + more + " more" : ""));
  }

  private static double meanChange(List<Part> parts) {
    return parts.stream().mapToDouble(Part::measurements).sum()
        / parts.stream().mapToDouble(Part::weight).sum();
  }
}
