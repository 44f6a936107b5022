package io.surd.estimator.internal.search;

import io.surd.estimator.internal.series.Axis;
import io.surd.estimator.parameters.Component;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The pieces that described a cluster in the previous fit, by form. */
final class Memory {
  private final Map<Form, List<Piece>> pieces = new EnumMap<>(Form.class);
  private double mass;
  private Hint.Outcome outcome = new Hint.Outcome(0, 0, Recipe.IDENTITY);

  /** Returns the memories of the previous fit's clusters, from left to right. */
  static List<Memory> of(List<Component> previous) {
    Map<Integer, Memory> byCluster = new TreeMap<>();
    for (Component component : previous) {
      Hint.of(component.hints())
          .ifPresent(
              hint ->
                  byCluster
                      .computeIfAbsent(hint.outcome().cluster(), k -> new Memory())
                      .add(component, hint));
    }
    return List.copyOf(byCluster.values());
  }

  /** Returns the cluster that held this rank, so that values which all moved still find theirs. */
  static Memory atRank(List<Memory> clusters, double rank) {
    double left = 0;
    for (Memory cluster : clusters) {
      left += rank * cluster.mass;
    }
    for (Memory cluster : clusters) {
      left -= cluster.mass;
      if (left <= 0) {
        return cluster;
      }
    }
    return new Memory();
  }

  private void add(Component component, Hint hint) {
    Axis axis = new Axis(component.scale(), component.lower(), component.upper());
    pieces
        .computeIfAbsent(hint.form(), form -> new ArrayList<>())
        .add(
            new Piece(
                component.weight(), hint.recipe(), axis, component.multipliers(), hint.prior()));
    mass += component.weight();
    outcome = hint.outcome();
  }

  boolean isEmpty() {
    return pieces.isEmpty();
  }

  double freedom() {
    return outcome.freedom();
  }

  Recipe leader() {
    return outcome.leader();
  }

  /** Returns the pieces of a form, the heaviest first. */
  List<Piece> pieces(Form form) {
    return pieces.getOrDefault(form, List.of());
  }

  List<Piece> pieces(Form form, Recipe recipe) {
    List<Piece> found = new ArrayList<>();
    for (Piece piece : pieces(form)) {
      if (piece.recipe() == recipe) {
        found.add(piece);
      }
    }
    return found;
  }
}
