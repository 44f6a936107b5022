package io.surd.topology.internal.core.rules;

import io.surd.estimator.Estimator;
import io.surd.topology.internal.core.alert.AlertRules;
import io.surd.topology.internal.core.anomaly.AnomalyRules;
import io.surd.topology.internal.core.baseline.BaselineMode;
import io.surd.topology.internal.core.baseline.BaselineRules;
import io.surd.topology.internal.core.baseline.Calendar;
import io.surd.topology.internal.core.drift.DriftTest;
import io.surd.topology.internal.core.window.WindowRules;
import io.surd.topology.internal.settings.SettingException;
import io.surd.topology.internal.settings.Settings;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All the settings that apply to one key. Keys and threads may share one. */
public record KeyRules(
    WindowRules windows,
    Estimator estimator,
    BaselineRules baselines,
    AlertRules alerts,
    AnomalyRules anomalies,
    FleetRules fleet) {
  private static final long HOUR = Duration.ofHours(1).toMillis();
  private static final int FEWEST_DEFAULT_SLOTS = 24;

  /** Throws {@link SettingException} for settings that are malformed or at odds. */
  public static KeyRules from(Settings settings) {
    WindowRules windows = WindowSettings.rules(settings);
    BaselineMode mode = settings.get(DetectorSettings.BASELINE);
    Calendar calendar = calendar(settings);
    if (mode == BaselineMode.PINNED && calendar != null) {
      throw new SettingException("a pinned baseline learns no season: drop season or baseline");
    }
    AlertRules alerts =
        new AlertRules(
            settings.get(DetectorSettings.FIRE_AFTER),
            settings.get(DetectorSettings.RESOLVE_AFTER),
            mode == BaselineMode.PINNED ? 0 : settings.get(DetectorSettings.ACCEPT_AFTER),
            settings.isGiven(DetectorSettings.FIRE_AFTER),
            settings.isGiven(DetectorSettings.ACCEPT_AFTER) || mode == BaselineMode.PINNED,
            settings.get(DetectorSettings.DIRECTION),
            settings.get(DetectorSettings.TRAFFIC_ALERTS));
    return new KeyRules(
        windows,
        Estimator.of(FitSettings.streamOptions(settings)),
        new BaselineRules(
            new DriftTest(
                settings.get(DetectorSettings.SCORE),
                settings.get(DetectorSettings.FALSE_ALARM_RATE),
                settings.get(DetectorSettings.MIN_EFFECT)),
            mode,
            settings.get(DetectorSettings.WARMUP_WINDOWS),
            settings.get(DetectorSettings.BASELINE_WINDOWS),
            settings.get(DetectorSettings.MAX_CREEP),
            alerts.fireAfter(),
            alerts.resolveAfter(),
            calendar),
        alerts,
        new AnomalyRules(
            settings.get(DetectorSettings.ANOMALY_PROBABILITY),
            settings.get(DetectorSettings.MAX_ANOMALIES)),
        FleetRules.from(settings, Map.of()));
  }

  KeyRules with(FleetRules other) {
    return new KeyRules(windows, estimator, baselines, alerts, anomalies, other);
  }

  private static @Nullable Calendar calendar(Settings settings) {
    long season = settings.get(DetectorSettings.SEASON).map(Duration::toMillis).orElse(0L);
    long slot = settings.get(DetectorSettings.SEASON_SLOT).map(Duration::toMillis).orElse(0L);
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
    return new Calendar(season, slot, settings.get(DetectorSettings.SEASON_ZONE));
  }
}
