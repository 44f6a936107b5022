package io.surd.topology.internal.format;

import io.surd.topology.internal.core.health.Faults;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * The measurements that a task has taken since its keys' last snapshots, in numbered segments. One
 * write covers a whole batch, however many keys it touched, at 5 to 12 bytes a measurement.
 *
 * <p>An item is a key's id with the value's form in its two low bits, the time's difference from
 * the item before, and the value, which is NaN for a late measurement. A 0 is followed instead by
 * the source of the items after it, and a 1 by the member that the next item is from.
 */
public final class Journal {
  public interface Visitor {
    void visit(long segment, long id, int source, int member, long time, double value);
  }

  private record Segment(long number, int measurements) {}

  // Ids start at 1, so no item begins with these.
  private static final int SOURCE = 0;
  private static final int MEMBER = 1;

  // Few measurements use all of a double's digits.
  private static final int DOUBLE = 0;
  private static final int FLOAT = 1;
  private static final int WHOLE = 2;
  private static final int THOUSANDTHS = 3;

  private final Ring ring;
  private final EntryWriter out = new EntryWriter();
  private final Deque<Segment> stored = new ArrayDeque<>();
  private final List<Long> damagedPlaces = new ArrayList<>();
  private long storedCount;
  private long current;

  private int measurements;
  private int lastSource;
  private long lastTime;

  public Journal(ByteStore store) {
    ring = new Ring(store, Section.JOURNAL);
  }

  /** Visits what is stored, oldest first. New segments get numbers from {@code next} or above. */
  public void open(long next, Faults faults, Visitor visitor) {
    current = next;
    ring.readAll(
            (cause, place) -> {
              faults.setAside(null, "some measurements of open windows were dropped", 0, cause);
              damagedPlaces.add(place);
            })
        .forEach(
            (number, in) -> {
              remember(number, visit(number, in, visitor));
              current = Math.max(current, number + 1);
            });
  }

  /** {@code member} is negative unless the key is a group's. */
  public void append(long id, int source, int member, long time, double value) {
    if (measurements == 0) {
      out.unsigned(current);
    }
    if (measurements == 0 || source != lastSource) {
      out.signed(SOURCE);
      out.signed(source);
      lastSource = source;
    }

    if (member >= 0) {
      out.signed(MEMBER);
      out.unsigned(member);
    }
    int form = formOf(value);
    out.signed(id << 2 | form);
    out.signed(time - lastTime);
    switch (form) {
      case WHOLE -> out.signed((int) value);
      case THOUSANDTHS -> out.signed(thousandths(value));
      case FLOAT -> out.single((float) value);
      default -> out.real(value);
    }
    lastTime = time;
    measurements++;
  }

  /** The number of the segment that is being filled. */
  public long current() {
    return current;
  }

  /** Ends the current segment. It is stored only if some key still depends on it. */
  public void seal(boolean needed) {
    damagedPlaces.forEach(ring::remove);
    damagedPlaces.clear();
    byte[] segment = out.finish();
    if (needed && measurements > 0) {
      ring.put(current, segment);
      remember(current, measurements);
    }
    current++;

    measurements = 0;
    lastTime = 0;
  }

  public void dropBefore(long segment) {
    while (!stored.isEmpty() && stored.getFirst().number() < segment) {
      Segment oldest = stored.removeFirst();
      storedCount -= oldest.measurements();
      ring.remove(oldest.number());
    }
  }

  /**
   * Whether the oldest segment must go, to keep to {@code mostMeasurements} and within the ring.
   */
  public boolean isOver(long mostMeasurements) {
    return !stored.isEmpty()
        && (storedCount > mostMeasurements
            || current - stored.getFirst().number() >= Ring.PLACES - 1);
  }

  private void remember(long number, int count) {
    stored.addLast(new Segment(number, count));
    storedCount += count;
  }

  /** The shortest form that gives back the same bits, those of -0.0 included. */
  private static int formOf(double value) {
    if (Double.compare((int) value, value) == 0) {
      return WHOLE;
    }
    if (Double.compare(thousandths(value) / 1000.0, value) == 0) {
      return THOUSANDTHS;
    }
    return (float) value == value ? FLOAT : DOUBLE;
  }

  private static int thousandths(double value) {
    return (int) Math.rint(value * 1000);
  }

  private static double readValue(int form, EntryReader in) {
    return switch (form) {
      case WHOLE -> (int) in.signed();
      case THOUSANDTHS -> (int) in.signed() / 1000.0;
      case FLOAT -> in.single();
      default -> in.real();
    };
  }

  private static int visit(long segment, EntryReader in, Visitor visitor) {
    int count = 0;
    int source = 0;
    int member = KeyMonitor.NO_MEMBER;
    long time = 0;
    while (in.hasMore()) {
      long head = in.signed();
      if (head == SOURCE) {
        source = (int) in.signed();
      } else if (head == MEMBER) {
        member = in.whole();
      } else {
        time += in.signed();
        visitor.visit(segment, head >> 2, source, member, time, readValue((int) head & 3, in));
        member = KeyMonitor.NO_MEMBER;
        count++;
      }
    }
    return count;
  }
}
