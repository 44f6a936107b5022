package io.surd.topology.internal.core.memory;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How far each {@link View} of one key has gone in the last two weeks. It judges windows of any
 * size.
 *
 * <p>Each window is first {@linkplain #observe observed}. It is then either {@linkplain #learn
 * learnt}, or {@linkplain #hold held} as part of an <em>episode</em>. How the episode ends decides
 * what is remembered of it.
 */
public final class LongMemory {
  /** An outage that is over within this many windows is remembered, and can become a habit. */
  private static final int SHORT_EPISODE = 10;

  /** From this rate on, 1s or 0s are no tail, and the level tells of them. */
  private static final double COMMON_RATE = 0.02;

  /** All that is stored. {@code present} is null until the first window. */
  public record State(@Nullable Present present, Ranges ranges, DailyProfile profile) {
    public static final State EMPTY = new State(null, Ranges.NONE, DailyProfile.NONE);
  }

  private Ranges ranges;
  private DailyProfile profile;
  private final LevelScale scale;
  private Present.Age age;
  private Trend trend;
  private Noise noise;
  private List<TailRate> tails;
  private DailyProfile.Hour hour;
  private Streak streak;
  private Present.Stretch stretch;
  private Present.@Nullable Episode episode;
  private Present.@Nullable NewNormal newNormal;
  private @Nullable Excursion excursion;

  private Trend beforeWindow;
  private boolean returned;
  private boolean strains;
  private boolean dailyHabit;
  private Heights heights = new Heights();

  private LongMemory(Present present, Ranges ranges, DailyProfile profile) {
    this.ranges = ranges;
    this.profile = profile;
    scale = present.scale();
    age = present.age();
    trend = present.trend();
    noise = present.noise();
    tails = present.tails();
    hour = present.hour();
    streak = present.streak();
    stretch = present.stretch();
    episode = present.episode();
    newNormal = present.newNormal();
    excursion = present.excursion();
    beforeWindow = trend;
  }

  /** Null if it has had no window. */
  public static @Nullable LongMemory of(State state) {
    Present present = state.present();
    return present == null ? null : new LongMemory(present, state.ranges(), state.profile());
  }

  /** A memory of one window, which the next {@code warmupLeft} windows will each replace. */
  public static LongMemory startingWith(Reading reading, int warmupLeft) {
    LevelScale scale = LevelScale.of(reading);
    float level = scale.place(reading.level());
    LongMemory memory =
        new LongMemory(
            new Present(
                scale,
                new Present.Age(
                    warmupLeft, 1, 0, 0, reading.window().start(), reading.window().end()),
                Trend.at(level, 0, (float) Math.log(reading.rateSince(reading.window().start()))),
                Noise.NONE.with(reading, scale, 0, 1),
                Collections.nCopies(TailRate.BOUNDS.size(), TailRate.NONE),
                DailyProfile.Hour.of(reading).reaching(level, level).withOrdinary(level),
                new Streak(level, 0, 0),
                Present.Stretch.from(0),
                null,
                null,
                null),
            Ranges.NONE,
            DailyProfile.NONE);
    memory.heights.setBothSides(View.LEVEL, level);
    memory.stretch = memory.stretch.with(memory.heights);
    memory.endStretch(1);
    return memory;
  }

  public State state() {
    return new State(present(), ranges, profile);
  }

  /** Whether this window should replace it: in the warm-up, or if its only window was a freak. */
  public boolean startsAnewWith(Reading reading) {
    return age.warmupLeft() > 0 || (age.windows() == 1 && scale.dwarfs(reading.level()));
  }

  public int warmupLeft() {
    return age.warmupLeft();
  }

  public boolean isInEpisode() {
    return episode != null;
  }

  /** How many windows it had before the present episode, or has had if there is none. */
  public long windowsKnown() {
    return age.windows() - (isInEpisode() ? stretch.windows() : 0);
  }

  /** Whether it knows too few windows to tell a slow start from the normal. */
  public boolean isYoung() {
    return windowsKnown() <= Departures.LEAST_WINDOWS;
  }

  /** Whether the window that was just observed came back from a change that had been accepted. */
  public boolean hasReturned() {
    return returned;
  }

  /**
   * Whether the window that was just observed is nearer to its episode's level than to the normal.
   */
  public boolean lingers(Reading reading) {
    return episode != null
        && (episode.lingersAt(trend.level() - normalLevel())
            || (!reading.hasMany() && episode.lingersAt(trend.shortMean() - normalLevel())));
  }

  /** Whether the window that was just observed is what the key does at this hour. */
  public boolean isDailyHabit() {
    return dailyHabit;
  }

  public double lastLevel() {
    return scale.value(trend.level());
  }

  public long lastEnd() {
    return age.lastEnd();
  }

  /** How long after {@link #lastEnd} a silence departs from the key's pauses, in milliseconds. */
  public long patience() {
    return Arrivals.patience(present(), ranges);
  }

  /** Begins an episode, if there is none, for a silence past the {@link #patience}. */
  public Departure holdSilence() {
    beginEpisode(trend);
    return Arrivals.silence(present());
  }

  /** Takes the key's next window, and says where it departs, the quickest view first. */
  public List<Departure> observe(Reading reading, Hint hint) {
    advance(reading);
    if (hint.effect() > 0) {
      heights.set(View.DRIFT, true, (float) hint.effect());
    }
    returned = endsExcursion();
    if (returned) {
      return List.of();
    }
    Present now = present();
    Departures departures =
        new Departures(now, ranges, profile, normalLevel(), beforeWindow.level(), reading, heights);
    List<Departure> found = departures.ofValues(hint);
    strains = found.stream().anyMatch(each -> each.view() == View.SHORT_MEAN);
    if (newNormal != null && departures.dropCreep(found)) {
      newNormal =
          new Present.NewNormal(
              newNormal.since(), age.seconds(), newNormal.up(), newNormal.origin());
    }
    float normal = normalTrend().longMean();
    dailyHabit =
        !isYoung()
            && episode == null
            && isFarFromHabit(normal)
            && (hint.seasonal() || profile.recalls(hour, trend.level(), normal));
    if (dailyHabit) {
      found.clear();
      profile = profile.withHabit(hour, normal);
      passOverDailyHabit();
    }
    Departure traffic = Arrivals.departure(now, ranges, normalTrend(), reading, heights);
    if (traffic != null) {
      found.add(traffic);
    }
    return found;
  }

  /** Takes the window that was just observed for ordinary. An episode before it was harmless. */
  public void learn(Reading reading) {
    episode = null;
    if (!dailyHabit) {
      noise = noise.with(reading, scale, trend.level() - beforeWindow.level(), age.windows());
      hour = hour.withOrdinary(trend.level());
    }
    stretch = stretch.with(heights);
    if (stretch.isOver(age.seconds(), strains)) {
      endStretch(1);
    }
  }

  /** Takes the window that was just observed for part of an episode. */
  public void hold() {
    Present.Episode held = beginEpisode(beforeWindow);
    stretch = stretch.with(heights);
    episode = held.with(trend.level() - normalLevel(), stretch.windows());
  }

  /**
   * Ends an episode that the key has got over. It is one sighting, unless it was a long outage.
   *
   * @param calm how many of its last windows were back to normal
   */
  public void recover(View cause, boolean outage, int calm) {
    streak = streak.windows() == 0 ? streak : streak.at(trend.level());
    if (outage && stretch.windows() - calm > SHORT_EPISODE) {
      forgetProfileSince(stretch.from());
      age = age.without(stretch.windows());
      stretch = Present.Stretch.from(age.seconds());
    }
    if (episode != null && (outage || cause.windows() < View.LONG_MEAN.windows())) {
      trend = episode.before().resumedAt(trend);
    }
    endTailRuns();
    endEpisode(1);
  }

  /** Ends an outage of which little is left. Only what is left becomes normal. */
  public void ease() {
    stretch = Present.Stretch.from(age.seconds());
    endTailRuns();
    noteNewNormal();
    settleAt(trend.level());
    endEpisode(PeakList.SIGHTINGS_OF_HABIT);
  }

  /**
   * Ends an episode by taking it for the new normal.
   *
   * @param doubted whether the level before it may have been the fault. It is then remembered only
   *     for as long again as it was known
   */
  public void accept(View cause, boolean outage, boolean doubted) {
    int until = age.seconds() + (doubted ? Math.min(PeakList.LIFE, stretch.from()) : PeakList.LIFE);
    if (cause.isOfShift()) {
      int ends = outage || doubted ? until : age.seconds() + DailyProfile.SECONDS_TO_TURN;
      Excursion.from(normalTrend().longMean(), present(), ranges, ends, outage)
          .ifPresent(begun -> excursion = begun);
    }
    if (doubted) {
      ranges = ranges.changed((view, up) -> ranges.of(view, up).forgottenBy(until));
      stretch = Present.Stretch.from(age.seconds());
    }
    if (cause.isOfShift() || cause == View.LONG_MEAN) {
      noteNewNormal();
    }
    tails = tails.stream().map(TailRate::accepted).toList();
    if (cause.windows() < View.LONG_MEAN.windows()) {
      settleAt(doubted ? trend.level() : trend.shortMean());
    }
    endEpisode(PeakList.SIGHTINGS_OF_HABIT);
  }

  private void advance(Reading reading) {
    DailyProfile.Hour next = DailyProfile.Hour.of(reading);
    if (next.number() != hour.number()) {
      profile = profile.with(hour);
      hour = next;
    }
    float level = scale.place(reading.level());
    float daily = usualAtThisHour();
    float logRate = (float) Math.log(reading.rateSince(age.lastEnd()));
    long pause = reading.window().start() - age.lastEnd();
    trend = trend.orTraffic(logRate);
    beforeWindow = trend;
    float normal = normalTrend().longMean();
    hour = hour.reaching(level, excursion == null ? normal : excursion.edge());
    age = age.with(reading, !Float.isNaN(daily));
    newNormal = newNormal == null || newNormal.isSettled(age.seconds()) ? null : newNormal;
    streak = streak.with(level, scale, noise.ofSample(reading.size()), age.windows());
    boolean chance = ranges.mayBeChance(level) && ranges.tamed(trend.level()) == trend.level();
    float tamed = ranges.tamed(level);
    trend = trend.with(level, chance ? tamed : level, tamed, daily, logRate, age.windows());

    heights = new Heights();
    heights.setLevels(trend, streak, usualAtThisHour());
    heights.setExtremes(reading, scale);
    heights.setTraffic(logRate, beforeWindow.lastLogRate(), pause);
    if (reading.binary() && Math.abs(scale.value(normal) - 0.5) < 0.5 - COMMON_RATE) {
      endTailRuns();
    } else if (reading.hasMany()) {
      tails = TailRate.count(tails, reading, noise.width() * scale.unit(), !isInEpisode());
      heights.setTails(tails);
    }
  }

  private void endTailRuns() {
    tails = tails.stream().map(TailRate::withoutRun).toList();
  }

  private float usualAtThisHour() {
    return newNormal == null ? profile.usual(hour) : Float.NaN;
  }

  private Trend normalTrend() {
    return episode == null ? beforeWindow : episode.before();
  }

  /** The level that is due: that of the hour, if the hours explain most of the key's range. */
  private float normalLevel() {
    boolean rhythmic =
        newNormal == null
            && profile.isSettled(hour)
            && ranges.habitualWidth(View.DAILY) < ranges.habitualWidth(View.LEVEL) / 2;
    return rhythmic ? profile.usual(hour) : normalTrend().longMean();
  }

  private void noteNewNormal() {
    float before = normalTrend().longMean();
    boolean up = trend.level() > before;
    Present.NewNormal last =
        newNormal != null && newNormal.continues(up, age.seconds())
            ? newNormal
            : new Present.NewNormal(age.seconds(), 0, up, before);
    boolean large = scale.ratio(last.origin(), trend.level()) >= Departure.OUTAGE_RATIO;
    newNormal =
        new Present.NewNormal(
            last.since(), age.seconds(), up, large ? trend.level() : last.origin());
  }

  /** Whether most of the level's way from the normal lies outside its habitual range. */
  private boolean isFarFromHabit(float normal) {
    boolean up = trend.level() > normal;
    double beyond = heights.of(View.LEVEL, up) - ranges.of(View.LEVEL, up).habitual();
    return beyond > Math.abs(trend.level() - normal) / 2;
  }

  /** It is kept out of all else, so that the same level at another hour is still news. */
  private void passOverDailyHabit() {
    trend = beforeWindow.withTrafficOf(trend);
    streak = streak.at(streak.ordinary());
    heights.forgetValues();
  }

  /** A level that was accepted and has gone again is one sighting, and an outage is none. */
  private boolean endsExcursion() {
    Excursion left = excursion != null && excursion.until() > age.seconds() ? excursion : null;
    excursion = left;
    if (left == null || !left.endsAt(trend.level())) {
      return false;
    }
    int kept = left.outage() ? 0 : 1;
    ranges = ranges.changed((view, up) -> ranges.of(view, up).thinnedSince(left.since(), kept));
    forgetProfileSince(left.since());
    newNormal = null;
    excursion = null;
    stretch = Present.Stretch.from(age.seconds());
    endTailRuns();
    float level = trend.level();
    settleAt(left.origin());
    trend = trend.withLevel(level);
    episode = episode == null ? null : new Present.Episode(trend, episode.away());
    beforeWindow = trend;
    return true;
  }

  /** A change that has filled half a day must not pass for the key's rhythm. */
  private void forgetProfileSince(int since) {
    profile =
        age.seconds() - since > DailyProfile.SECONDS_TO_TURN / 4 ? DailyProfile.NONE : profile;
  }

  /** Starts the means anew, so that they need not travel there. */
  private void settleAt(float level) {
    double calmest = ranges.of(View.ROUGHNESS, false).habitual();
    float meanStep = normalTrend().meanStep();
    meanStep = calmest * calmest > meanStep ? (float) (calmest * calmest) : meanStep;
    streak = streak.at(trend.level());
    trend = Trend.at(level, meanStep, trend.lastLogRate());
    heights.setLevels(trend, streak, usualAtThisHour());
    stretch = stretch.with(heights);
  }

  private Present.Episode beginEpisode(Trend before) {
    if (episode == null) {
      // The long mean has followed a streak for a while.
      episode =
          new Present.Episode(streak.isLong() ? before.withLongMean(streak.ordinary()) : before, 0);
      endStretch(1);
    }
    return episode;
  }

  private void endEpisode(int sightings) {
    episode = null;
    endStretch(sightings);
  }

  /** Only a level is ever a habit at once. The jump that led to it stays one sighting. */
  private void endStretch(int sightings) {
    float[] reached = stretch.heights();
    ranges =
        ranges.changed(
            (view, up) -> {
              boolean once =
                  view == View.DRIFT
                      || view == View.TAIL
                      || view == View.STREAK
                      || view == View.SILENCE;
              return ranges
                  .of(view, up)
                  .with(reached[view.side(up)], once ? 1 : sightings, age.seconds());
            });
    stretch = Present.Stretch.from(age.seconds());
  }

  private Present present() {
    return new Present(
        scale, age, trend, noise, tails, hour, streak, stretch, episode, newNormal, excursion);
  }
}
