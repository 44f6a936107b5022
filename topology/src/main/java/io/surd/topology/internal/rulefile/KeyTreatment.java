package io.surd.topology.internal.rulefile;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the rules make of one key. {@code surd rules --json} prints it as it is, so its field names
 * are promised.
 *
 * @param lines those on which the rules that apply to it start
 * @param settings the text of each that may differ between keys, by name
 * @param givenOn for each setting that a rule gives, the line of the last such rule
 * @param comparedWith as in its alerts; null if it is compared with its own past alone
 */
public record KeyTreatment(
    String key,
    List<Integer> lines,
    boolean dropped,
    Map<String, String> settings,
    Map<String, Integer> givenOn,
    Map<String, String> labels,
    @Nullable String comparedWith,
    @Nullable KeyTreatment rollUp) {}
