/** Chooses among scales and forms for a run of values, and averages the best. */
@NullMarked
package io.surd.estimator.internal.search;

import org.jspecify.annotations.NullMarked;
