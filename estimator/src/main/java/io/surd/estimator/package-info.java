/** Fits maximum-entropy densities to samples, evaluates them, and scores samples against them. */
@NullMarked
package io.surd.estimator;

import org.jspecify.annotations.NullMarked;
