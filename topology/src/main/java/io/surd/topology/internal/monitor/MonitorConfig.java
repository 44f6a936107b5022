package io.surd.topology.internal.monitor;

import io.surd.estimator.Estimator;
import io.surd.topology.internal.alert.AlertRules;
import io.surd.topology.internal.anomaly.AnomalyRules;
import io.surd.topology.internal.baseline.BaselineMode;
import io.surd.topology.internal.baseline.BaselineRules;
import io.surd.topology.internal.baseline.Calendar;
import io.surd.topology.internal.drift.DriftTest;
import io.surd.topology.internal.fit.FitSettings;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The monitor's settings, read once and shared by all keys and threads. */
public record MonitorConfig(
    Estimator estimator, BaselineRules baselines, AlertRules alerts, AnomalyRules anomalies) {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final int FEWEST_DEFAULT_SLOTS = 24;

  /** Throws {@link SettingException} for settings that are malformed or at odds. */
  public static MonitorConfig from(Settings settings) {
    BaselineMode mode = settings.get(MonitorSettings.BASELINE);
    Calendar calendar = calendar(settings);
    if (mode == BaselineMode.PINNED && calendar != null) {
      throw new SettingException("a pinned baseline learns no season: drop season or baseline");
    }
    AlertRules alerts =
        new AlertRules(
            settings.get(MonitorSettings.FIRE_AFTER),
            settings.get(MonitorSettings.RESOLVE_AFTER),
            mode == BaselineMode.PINNED ? 0 : settings.get(MonitorSettings.ACCEPT_AFTER));
    return new MonitorConfig(
        Estimator.of(FitSettings.streamOptions(settings)),
        new BaselineRules(
            new DriftTest(
                settings.get(MonitorSettings.SCORE),
                settings.get(MonitorSettings.FALSE_ALARM_RATE),
                settings.get(MonitorSettings.MIN_EFFECT)),
            mode,
            settings.get(MonitorSettings.WARMUP_WINDOWS),
            settings.get(MonitorSettings.BASELINE_WINDOWS),
            settings.get(MonitorSettings.MAX_CREEP),
            alerts.fireAfter(),
            alerts.resolveAfter(),
            calendar),
        alerts,
        new AnomalyRules(
            settings.get(MonitorSettings.ANOMALY_PROBABILITY),
            settings.get(MonitorSettings.MAX_ANOMALIES)));
  }

  private static @Nullable Calendar calendar(Settings settings) {
    long season = settings.get(MonitorSettings.SEASON).map(Duration::toMillis).orElse(0L);
    long slot = settings.get(MonitorSettings.SEASON_SLOT).map(Duration::toMillis).orElse(0L);
    if (season == 0) {
      if (slot != 0) {
        throw new SettingException("season-slot needs a season, such as 24h");
      }
      return null;
    }
    long shortest = -Math.floorDiv(-season, Calendar.MOST_SLOTS);
    if (slot == 0) {
      slot = Math.max(shortest, Math.min(HOUR, season / FEWEST_DEFAULT_SLOTS));
    }
    if (slot < shortest || slot > season) {
      throw new SettingException(
          "season-slot must cut the season into 1 to " + Calendar.MOST_SLOTS + " slots");
    }
    return new Calendar(season, slot, settings.get(MonitorSettings.SEASON_ZONE));
  }
}
