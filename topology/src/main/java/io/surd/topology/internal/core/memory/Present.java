package io.surd.topology.internal.core.memory;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The part of the long memory that every window changes.
 *
 * @param tails one for each of {@link TailRate#BOUNDS}
 */
public record Present(
    LevelScale scale,
    Age age,
    Trend trend,
    Noise noise,
    List<TailRate> tails,
    DailyProfile.Hour hour,
    Streak streak,
    Stretch stretch,
    @Nullable Episode episode,
    @Nullable NewNormal newNormal,
    @Nullable Excursion excursion) {

  Present with(Age nextAge, Trend nextTrend) {
    return new Present(
        scale, nextAge, nextTrend, noise, tails, hour, streak, stretch, episode, newNormal,
        excursion);
  }

  /**
   * How much the memory has seen.
   *
   * @param warmupLeft windows that will each start it anew
   * @param seconds its own clock, which neither a pause nor a wrong timestamp moves far
   * @param dailyWindows how many of its windows came at an hour that was known
   */
  public record Age(
      int warmupLeft, long windows, int seconds, long dailyWindows, long lastStart, long lastEnd) {
    private static final long LONGEST_STEP_SECONDS = 3600;

    /** The end of a last window that any window follows without a pause. */
    private static final long ANY_TIME = Long.MAX_VALUE / 2;

    Age detached() {
      return new Age(0, windows, seconds, dailyWindows, ANY_TIME, ANY_TIME);
    }

    Age without(int unlearnt) {
      return new Age(warmupLeft, windows - unlearnt, seconds, dailyWindows, lastStart, lastEnd);
    }

    Age with(Reading reading, boolean knownHour) {
      long step =
          Math.max(1, Math.min(LONGEST_STEP_SECONDS, (reading.window().end() - lastEnd) / 1000));
      return new Age(
          0,
          windows + 1,
          seconds + (int) step,
          dailyWindows + (knownHour ? 1 : 0),
          reading.window().start(),
          reading.window().end());
    }
  }

  /**
   * The windows whose heights will be the next peaks. They count only once it is over, so a ramp is
   * compared with where it was some time ago.
   *
   * @param from the memory's age at its start, in seconds
   */
  public record Stretch(int from, int windows, float[] heights) {
    private static final int LEAST_WINDOWS = 3;
    private static final int TIMES_UNDER_STRAIN = 2;
    private static final int PARTS_OF_AGE = 8;
    private static final int LONGEST_SECONDS = 24 * 3600;

    static Stretch from(int seconds) {
      return new Stretch(seconds, 0, new Heights().sides());
    }

    Stretch with(Heights window) {
      float[] next = window.sides();
      float[] highest = heights.clone();
      for (int side = 0; side < highest.length; side++) {
        if (Float.isNaN(highest[side]) || next[side] > highest[side]) {
          highest[side] = next[side];
        }
      }
      return new Stretch(from, windows + 1, highest);
    }

    /** It goes on for longer while the key {@code strains} at its ranges. */
    boolean isOver(int seconds, boolean strains) {
      int times = strains ? TIMES_UNDER_STRAIN : 1;
      return windows >= times * LEAST_WINDOWS
          && seconds - from >= times * Math.min(LONGEST_SECONDS, seconds / PARTS_OF_AGE);
    }
  }

  /**
   * Windows that are held apart while an incident lasts.
   *
   * @param before the trend at which it began
   * @param away the mean distance from the normal, of the windows that had much of it
   */
  public record Episode(Trend before, float away) {
    /** Whether a distance from the normal is over half of the episode's, and on its side. */
    boolean lingersAt(float distance) {
      return distance / away > 0.5;
    }

    Episode with(float distance, int windows) {
      return Math.abs(distance) < Math.abs(away) / 2
          ? this
          : new Episode(before, Trend.towards(away, distance, windows));
    }
  }

  /**
   * A change that was accepted lately. The daily profile does not show it yet, and it may not be
   * over: a counter grows on, and an outage may come in steps.
   *
   * @param since with {@code movedAt}, ages in seconds: when it was accepted, and when it last
   *     crept on
   * @param origin the level from which a further change is measured
   */
  public record NewNormal(int since, int movedAt, boolean up, float origin) {
    /** Steps that come within this time are one change. A daily swing takes longer. */
    private static final int ONE_CHANGE_SECONDS = 4 * 3600;

    boolean isSettled(int seconds) {
      return seconds >= movedAt + DailyProfile.SECONDS_TO_TURN;
    }

    boolean continues(boolean upwards, int seconds) {
      return upwards == up && seconds < since + ONE_CHANGE_SECONDS;
    }
  }
}
