package io.surd.app.internal.dashboard.index;

import static io.surd.app.internal.dashboard.index.Events.firing;
import static io.surd.app.internal.dashboard.index.Events.minute;
import static io.surd.app.internal.dashboard.index.Events.model;
import static io.surd.app.internal.dashboard.index.Events.resolved;
import static io.surd.app.internal.dashboard.index.Events.status;
import static org.assertj.core.api.Assertions.assertThat;

import io.surd.avro.Alert;
import io.surd.avro.KeyState;
import io.surd.avro.Model;
import io.surd.avro.Severity;
import io.surd.topology.internal.core.event.Output;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.avro.specific.SpecificRecord;
import org.junit.jupiter.api.Test;

class KeyIndexTest {
  private KeyIndex index = new KeyIndex(1000, 100_000, LatestWindows::new);
  private long position;

  @Test
  void listsTheWorstFirstAndQuietKeysByName() {
    add(Output.STATUS, "a-waiting", status("a-waiting", minute(0), 3));
    add(model("b-warming", 0, KeyState.WARMING));
    add(model("d-quiet", 1, KeyState.OK));
    add(model("c-quiet", 1, KeyState.OK));
    add(model("e-flickered", 0, KeyState.PENDING));
    add(model("e-flickered", 1, KeyState.OK));
    add(model("f-pending", 1, KeyState.PENDING));
    add(model("g-firing", 1, KeyState.FIRING));
    add(Output.BASELINES, "h-worse", Events.baseline("h-worse", 0, Events.uniform(0, 1)));
    add(model("h-worse", 1, KeyState.FIRING));

    assertThat(keys("", KeyOrder.WORST))
        .containsExactly(
            "h-worse",
            "g-firing",
            "f-pending",
            "e-flickered",
            "c-quiet",
            "d-quiet",
            "b-warming",
            "a-waiting");
    assertThat(index.totals().counts())
        .containsEntry(DisplayState.FIRING, 2)
        .containsEntry(DisplayState.PENDING, 1)
        .containsEntry(DisplayState.OK, 3);
    assertThat(index.key("e-flickered").orElseThrow().recent())
        .containsExactly(DisplayState.PENDING, DisplayState.OK);
  }

  @Test
  void sortsKeysWithoutTheFigureLast() {
    add(Output.STATUS, "a", status("a", minute(0), 3));
    add(model("b", 0, KeyState.OK, Events.uniform(-9, -8)));
    add(model("c", 0, KeyState.OK, Events.uniform(1, 2)));

    assertThat(keys("", KeyOrder.P99)).containsExactly("c", "b", "a");
    assertThat(keys("", KeyOrder.P_VALUE)).containsExactly("b", "c", "a");
  }

  @Test
  void searchesForEveryWordLiterallyInAnyCase() {
    List.of("GET /Öl.*", "get /öl", "POST /öl").forEach(key -> add(model(key, 0, KeyState.OK)));

    assertThat(keys(" ÖL  get", KeyOrder.KEY)).containsExactly("GET /Öl.*", "get /öl");
    assertThat(keys(".*", KeyOrder.KEY)).containsExactly("GET /Öl.*");
  }

  @Test
  void saysWhatAKeyIsWaitingFor() {
    add(Output.STATUS, "k", status("k", minute(0), 1));
    assertThat(waitingFor()).isEqualTo("a first window with 30 measurements");

    add(Output.STATUS, "k", status("k", minute(1), 12));
    assertThat(waitingFor()).isEqualTo("18 more measurements to fit (12 of 30)");

    add(Model.newBuilder(model("k", 2, KeyState.WARMING)).setWarmupWindowsLeft(1).build());
    assertThat(waitingFor()).isEqualTo("1 more window to learn its baseline");

    add(model("k", 3, KeyState.OK));
    assertThat(waitingFor()).isNull();

    add(Output.STATUS, "k", status("k", minute(5), 29));
    assertThat(waitingFor()).isEqualTo("1 more measurement to fit (29 of 30)");
  }

  @Property(tries = 200, seed = "7")
  void endsInTheSameStateHoweverTheTopicsInterleave(@ForAll long seed) {
    index = new KeyIndex(1000, 100_000, LatestWindows::new);
    Alert alert = firing("back", 1);
    List<Queue<Runnable>> topics = new ArrayList<>();
    for (String key : List.of("gone", "back")) {
      SpecificRecord again = key.equals("back") ? model(key, 9, KeyState.WARMING) : null;
      topics.add(topic(Output.MODELS, key, model(key, 1, KeyState.FIRING), null, again));
      topics.add(topic(Output.BASELINES, key, Events.baseline(key, 0, Events.uniform(0, 1)), null));
      topics.add(topic(Output.STATUS, key, status(key, minute(0), 1), null));
    }
    topics.add(topic(Output.ALERTS, "back", alert, resolved(alert, 2)));
    for (Random random = new Random(seed); !topics.isEmpty(); topics.removeIf(Queue::isEmpty)) {
      topics.get(random.nextInt(topics.size())).remove().run();
    }

    assertThat(keys("", KeyOrder.KEY)).containsExactly("back");
    KeySnapshot back = index.key("back").orElseThrow();
    assertThat(back.recent()).containsExactly(DisplayState.WARMING);
    assertThat(back.baselines()).isEmpty();
    assertThat(index.totals().firingAlerts()).isZero();
    assertThat(index.totals().counts().values()).containsOnlyOnce(1).containsOnly(0, 1);
  }

  @Test
  void pastTheKeyLimitAddsOnlyKeysThatFire() {
    index = new KeyIndex(2, 1000, LatestWindows::new);
    add(model("a", 0, KeyState.OK));
    add(model("b", 0, KeyState.OK));
    assertThat(index.totals().full()).isFalse();

    add(model("c", 0, KeyState.OK));
    add(Output.ALERTS, "d", firing("d", 1));
    add(model("a", 1, KeyState.PENDING));

    assertThat(keys("", KeyOrder.WORST)).containsExactly("d", "a", "b");
    assertThat(index.totals().full()).isTrue();
  }

  @Test
  void sharesTheHistoryBudgetAlsoWithKeysThatHaveFallenSilent() {
    index = new KeyIndex(1000, 2000, LatestWindows::new);
    Model model = model("any", 0, KeyState.OK);
    for (int key = 0; key < 100; key++) {
      for (int window = 0; window < 300; window++) {
        add(Output.MODELS, "k" + key, model);
      }
      if (key == 0) {
        assertThat(index.key("k0").orElseThrow().windows()).hasSize(KeyIndex.DEEPEST_HISTORY);
      }
    }

    List<KeySnapshot> keys = index.keys(KeyFilter.ALL, KeyOrder.KEY, ListRange.first(100)).items();
    assertThat(keys.stream().mapToInt(key -> key.windows().size()).sum()).isBetween(1500, 2000);
    assertThat(keys.get(0).windows())
        .last()
        .extracting(WindowHistory.KeptWindow::position)
        .isEqualTo(299L);
  }

  @Test
  void pairsAnAlertsRecordsAndListsThoseThatFireFirst() {
    Alert ended = firing("a", 50);
    add(Output.ALERTS, "b", firing("b", 5));
    add(Output.ALERTS, "a", ended);
    add(Output.ALERTS, "a", resolved(ended, 60));
    add(Output.ALERTS, "c", resolved(firing("c", 70), 80));

    List<AlertEntry> alerts = index.alerts(any -> true, ListRange.first(10)).items();
    assertThat(alerts).extracting(AlertEntry::key).containsExactly("b", "c", "a");
    assertThat(alerts).extracting(AlertEntry::firstRecord).containsExactly(0L, 3L, 1L);
    assertThat(alerts).extracting(AlertEntry::lastRecord).containsExactly(0L, 3L, 2L);
    assertThat(index.totals().firingAlerts()).isEqualTo(1);
  }

  @Test
  void putsTheMostSevereFirstWhateverTheirModelsSay() {
    add(model("a", 1, KeyState.FIRING));
    add(model("b", 1, KeyState.OK));
    add(model("c", 1, KeyState.WARMING));
    fire("a", 9, Severity.INFO);
    fire("b", 8, Severity.UNKNOWN);
    fire("c", 7, Severity.CRITICAL);

    assertThat(keys("", KeyOrder.WORST)).containsExactly("c", "b", "a");
    assertThat(index.alerts(any -> true, ListRange.first(9)).items())
        .extracting(AlertEntry::severity)
        .containsExactly(Severity.CRITICAL, Severity.WARNING, Severity.INFO);
    assertThat(index.totals().counts()).containsEntry(DisplayState.FIRING, 3);
    assertThat(index.firingAlerts(Severity.INFO)).isOne();
  }

  @Test
  void aKeyStopsFiringWithItsAlertAndNotOnlyWithItsNextModel() {
    Alert alert = fire("thin", 1, Severity.WARNING);
    add(model("thin", 2, KeyState.FIRING));
    add(Output.ALERTS, "thin", resolved(alert, 5));

    assertThat(index.key("thin").orElseThrow().summary())
        .extracting(KeySummary::state, KeySummary::severity)
        .containsExactly(DisplayState.OK, null);
  }

  @Test
  void forgetsTheOldestResolvedAlertsButNoneThatFires() {
    add(Output.ALERTS, "old", firing("old", 1));
    Alert alert = resolved(firing("busy", 2), 2);
    for (int i = 0; i < AlertIndex.MOST_RESOLVED + 5; i++) {
      alert.setId("id" + i);
      alert.setWindowEnd(minute(3 + i));
      add(Output.ALERTS, "busy", alert);
    }

    ListPart<AlertEntry> all = index.alerts(any -> true, ListRange.first(1));
    assertThat(all.total()).isEqualTo(AlertIndex.MOST_RESOLVED + 1);
    assertThat(all.items()).extracting(AlertEntry::key).containsExactly("old");
    assertThat(index.alerts(each -> each.id().equals("id4"), ListRange.first(1)).total()).isZero();
  }

  @Test
  void aKeyFiresWhileEitherOfItsTwoAlertsIsOpen() {
    add(model("k", 1, KeyState.WARMING));
    Alert compared = firing("k", 2);
    compared.setComparedWith("others");
    compared.setSeverity(Severity.CRITICAL);
    add(Output.ALERTS, "k", compared);
    Alert own = fire("k", 3, Severity.INFO);
    assertThat(index.totals().firingAlerts()).isEqualTo(2);
    assertThat(index.key("k").orElseThrow().summary())
        .extracting(KeySummary::state, KeySummary::severity, KeySummary::alerts)
        .containsExactly(DisplayState.FIRING, Severity.CRITICAL, 2);

    add(Output.ALERTS, "k", resolved(compared, 4));
    assertThat(index.key("k").orElseThrow().summary().severity()).isEqualTo(Severity.INFO);
    add(Output.ALERTS, "k", resolved(own, 5));
    assertThat(index.key("k").orElseThrow().summary())
        .extracting(KeySummary::state, KeySummary::alerts)
        .containsExactly(DisplayState.WARMING, 2);
  }

  private Queue<Runnable> topic(Output output, String key, SpecificRecord... records) {
    Queue<Runnable> steps = new ArrayDeque<>();
    Arrays.stream(records).forEach(record -> steps.add(() -> add(output, key, record)));
    return steps;
  }

  private Alert fire(String key, int window, Severity severity) {
    Alert alert = firing(key, window);
    alert.setSeverity(severity);
    add(Output.ALERTS, key, alert);
    return alert;
  }

  private void add(Model model) {
    add(Output.MODELS, model.getKey(), model);
  }

  private void add(Output output, String key, SpecificRecord record) {
    index.accept(output, key, record, position++);
  }

  private String waitingFor() {
    return index.key("k").orElseThrow().summary().waitingFor();
  }

  private List<String> keys(String search, KeyOrder order) {
    return index
        .keys(new KeyFilter(new KeySearch(search), null, null), order, ListRange.first(100))
        .map(key -> key.summary().key())
        .items();
  }
}
