package io.surd.app.internal.dashboard.index;

import io.surd.topology.internal.core.key.Key;
import io.surd.topology.internal.core.key.Selector;
import java.util.ArrayList;
import java.util.List;

/** One label with its value. A key's name counts as the label {@code __name__}. */
record KeyLabel(String name, String value) {
  static List<KeyLabel> allOf(LabelledKey key) {
    List<KeyLabel> labels = new ArrayList<>();
    key.labels().forEach((name, value) -> labels.add(new KeyLabel(name, value)));
    labels.add(new KeyLabel(Selector.NAME, new Key(key.text()).name()));
    return labels;
  }
}
