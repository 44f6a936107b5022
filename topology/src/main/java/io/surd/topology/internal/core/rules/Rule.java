package io.surd.topology.internal.core.rules;

import io.surd.topology.internal.core.key.Selector;
import java.util.Map;

/**
 * One entry of a rules file.
 *
 * @param line where it starts in the file, counted from 1
 * @param settings the texts that it gives for some of {@link RuleSettings#PER_KEY}, by name
 * @param labels what it adds to the labels of its keys' records
 */
public record Rule(
    int line, Selector match, Map<String, String> settings, Map<String, String> labels) {}
