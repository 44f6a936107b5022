package io.surd.topology.internal.core.bucket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.surd.topology.internal.core.event.Binning;
import io.surd.topology.internal.core.event.Buckets;
import io.surd.topology.internal.core.event.Buckets.Bucket;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.lang3.ArrayUtils;
import org.junit.jupiter.api.Test;

class BucketSumTest {
  @Property(tries = 100, seed = "1")
  void nestedBoundsAddAndSubtractAsTheValuesDo(@ForAll long seed) {
    Random random = new Random(seed);
    double[] first = Binning.logNormal(random, 1 + random.nextInt(300), 100, 2);
    double[] second = Binning.logNormal(random, 1 + random.nextInt(300), 30, 2);
    double[] both = ArrayUtils.addAll(first, second);
    Buckets fine = Binning.of(first, Binning.PROMETHEUS);

    Buckets sum = BucketSum.plus(fine, Binning.of(second, 10, 100, 1000));
    Buckets gained = BucketSum.minus(Binning.of(both, 10, 100, 1000), fine);

    for (Bucket bucket : sum.filled()) {
      assertThat(bucket.count())
          .isEqualTo(Binning.atMost(both, bucket.upper()) - Binning.atMost(both, bucket.lower()));
    }
    assertThat(sum.count()).isEqualTo(both.length);
    assertThat(gained.filled()).isEqualTo(Binning.of(second, 10, 100, 1000).filled());
    assertThat(gained.sum()).isCloseTo(Arrays.stream(second).sum(), within(1e-6));
  }

  @Property(tries = 500, seed = "2")
  void anyBoundsAddUpToAHistogramOfAllTheValues(@ForAll long seed) {
    Random random = new Random(seed);
    Buckets sum = Buckets.EMPTY;
    long count = 0;
    for (int i = 0; i < 5; i++) {
      double[] values =
          random.ints(1 + random.nextInt(40), -12, 12).asDoubleStream().sorted().toArray();
      double[] bounds =
          random.ints(1 + random.nextInt(6), -9, 9).distinct().sorted().asDoubleStream().toArray();
      sum =
          BucketSum.plus(
              sum,
              random.nextInt(4) == 0
                  ? BucketSum.ofSample(values, values.length, 0)
                  : Binning.of(values, bounds));
      count += values.length;
    }

    assertThat(Buckets.of(sum.filled(), 0, 0, 0).count()).isEqualTo(count);
  }

  @Test
  void aBucketThatCrossesABoundIsSharedOutByLength() {
    Buckets sum =
        BucketSum.plus(of(new Bucket(0, 10, 1), new Bucket(10, 20, 1)), of(new Bucket(7, 11, 100)));

    assertThat(sum.filled()).containsExactly(new Bucket(0, 10, 76), new Bucket(10, 20, 26));
  }

  @Test
  void aFallInOneBucketOrABoundThatMovedIsNoGrowth() {
    Buckets before = of(new Bucket(0, 1, 5), new Bucket(1, 2, 5));

    assertThat(BucketSum.minus(of(new Bucket(0, 1, 4), new Bucket(1, 2, 50)), before)).isNull();
    assertThat(BucketSum.minus(of(new Bucket(0, 1.5, 50), new Bucket(1.5, 2, 50)), before))
        .isNull();
  }

  @Test
  void theBoundsOfACoarserScaleAreAmongThoseOfAFinerOne() {
    for (int index = -300; index < 300; index++) {
      assertThat(Buckets.exponentialBound(2, index))
          .isEqualTo(Buckets.exponentialBound(9, 128L * index))
          .isCloseTo(Math.pow(2, index / 4.0), within(1e-14 * Math.pow(2, index / 4.0)));
    }
  }

  private static Buckets of(Bucket... buckets) {
    return Buckets.of(List.of(buckets), Double.NaN, Double.NaN, Double.NaN);
  }
}
