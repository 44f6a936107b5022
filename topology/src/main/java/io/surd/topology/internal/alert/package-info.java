/** Incidents, and the words that explain them. */
@NullMarked
package io.surd.topology.internal.alert;

import org.jspecify.annotations.NullMarked;
