package io.surd.estimator.internal.buckets;

/**
 * The values above {@code lower}, up to and including {@code upper}. With equal bounds it holds
 * that one value.
 *
 * @param count a fraction where a point mass has been taken out
 */
public record Bucket(double lower, double upper, double count) {
  public boolean isPoint() {
    return lower == upper;
  }

  /**
   * Returns the bucket with its bounds moved into a range. It becomes a point if it lies outside.
   */
  public Bucket within(double least, double most) {
    return new Bucket(
        Math.max(least, Math.min(most, lower)), Math.max(least, Math.min(most, upper)), count);
  }
}
