/**
 * Fits a density to counts in buckets. A constant that names no source was chosen by trial on the
 * benchmark's distributions.
 */
@NullMarked
package io.surd.estimator.internal.buckets;

import org.jspecify.annotations.NullMarked;
