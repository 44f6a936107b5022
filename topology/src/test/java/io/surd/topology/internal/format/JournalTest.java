package io.surd.topology.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.core.health.HeardFaults;
import io.surd.topology.internal.core.monitor.KeyMonitor;
import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class JournalTest {
  private record Entry(long id, int source, int member, long time, double value) {}

  @Property(tries = 300, seed = "1")
  void givesBackEveryBit(@ForAll long bits, @ForAll int number) {
    double[] values = {
      Double.longBitsToDouble(bits), number, number / 1000.0, number / 7f, bits, -0.0, 0.1 + 0.2
    };
    List<Entry> entries = new ArrayList<>();
    for (double value : values) {
      entries.add(
          new Entry(
              1 + (bits >>> 40),
              number >> entries.size(),
              entries.size() - 1,
              (long) value >> 8,
              value));
    }

    assertThat(read(written(entries))).isEqualTo(entries);
  }

  @Test
  void roundedMeasurementsTakeHalfTheSpace() {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < 1_000; i++) {
      entries.add(new Entry(1 + i, 0, KeyMonitor.NO_MEMBER, i, (20_000 + i) / 1000.0));
    }

    assertThat(written(entries).bytes()).isLessThan(6_100);
  }

  @Test
  void anEntrySaysWhichFormatWroteIt() {
    byte[] ofFormatOne = {2, 1, 0};

    assertThat(EntryReader.of(Format1.manifest(ofFormatOne)).format()).isOne();
    assertThat(EntryReader.of(new EntryWriter().finish()).format()).isEqualTo(Manifest.FORMAT);
  }

  private static MapStore written(List<Entry> entries) {
    MapStore store = new MapStore();
    Journal journal = new Journal(store);
    entries.forEach(e -> journal.append(e.id(), e.source(), e.member(), e.time(), e.value()));
    journal.seal(true);
    return store;
  }

  private static List<Entry> read(MapStore store) {
    List<Entry> entries = new ArrayList<>();
    new Journal(store)
        .open(
            0,
            new HeardFaults(),
            (segment, id, from, member, time, value) ->
                entries.add(new Entry(id, from, member, time, value)));
    return entries;
  }
}
