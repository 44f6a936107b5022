/** Accuracy, speed and robustness of the estimator. */
@NullMarked
package io.surd.benchmarks.estimator;

import org.jspecify.annotations.NullMarked;
