package io.surd.topology.internal.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.topology.internal.core.event.Aggregate;
import io.surd.topology.internal.core.event.Input;
import io.surd.topology.internal.core.monitor.Admission;
import io.surd.topology.internal.decode.series.Unmodelled;
import io.surd.topology.internal.format.ParcelReader;
import io.surd.topology.internal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.kafka.clients.producer.internals.BuiltInPartitioner;
import org.junit.jupiter.api.Test;

class PackingTest {
  private static final long NOW = 1_700_000_000_000L;
  private static final Admission ADMISSION = new Admission(Settings.of(Map.of()));

  @Property(tries = 20, seed = "15")
  void eachKeyComesOutInOrderOnThePartitionThatAProducerWouldChoose(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int partitions) {
    Random random = new Random(seed);
    List<Input.Measured> sent = new ArrayList<>();
    for (int left = random.nextInt(20_000); left > 0; left--) {
      String key = "温度" + random.nextInt(300);
      long time = NOW - random.nextInt(1_000_000);
      sent.add(
          random.nextBoolean()
              ? new Input.Value(key, time, random.nextGaussian())
              : new Input.Report(key, time, random.nextLong(), new Aggregate.Part(left, 1)));
    }
    Packing packing = new Packing(ADMISSION, partitions, NOW);
    sent.forEach(packing);
    Outcome outcome = packing.finish(new Unmodelled(), 0, 0);

    List<Input.Measured> read = new ArrayList<>();
    for (Parcel parcel : outcome.parcels()) {
      List<Input.Measured> inputs = ParcelReader.read(parcel.bytes());
      assertThat(parcel.bytes().length).isLessThan(129 << 10);
      assertThat(inputs)
          .allMatch(
              each ->
                  BuiltInPartitioner.partitionForKey(each.key().getBytes(UTF_8), partitions)
                      == parcel.partition());
      read.addAll(inputs);
    }
    assertThat(byKey(read)).isEqualTo(byKey(sent));
    assertThat(outcome.accepted()).isEqualTo(sent.size());
  }

  @Test
  void aKeyIsStoredOnceAndOneThatNoRecordCouldHoldIsOnlyRefused() {
    Packing packing = new Packing(ADMISSION, 1, NOW);
    for (int i = 0; i < 1_000; i++) {
      packing.accept(new Input.Value("k".repeat(400), NOW + i, i));
    }
    packing.accept(new Input.Value("\u001b".repeat(2_000_000), NOW, 1));
    Outcome outcome = packing.finish(new Unmodelled(), 0, 0);

    assertThat(outcome.parcels()).singleElement().matches(one -> one.bytes().length < 10_500);
    assertThat(outcome.inWords())
        .contains("1 not taken", "max-key-length")
        .doesNotContain("\u001b");
  }

  private static Map<String, List<String>> byKey(List<Input.Measured> inputs) {
    return inputs.stream()
        .collect(
            groupingBy(
                Input::key,
                mapping(
                    each ->
                        each instanceof Input.Value one
                            ? one.time() + " " + one.value()
                            : each.toString(),
                    toList())));
  }
}
