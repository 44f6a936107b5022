/** Chebyshev series and the integrals of their exponentials. */
@NullMarked
package io.surd.estimator.internal.series;

import org.jspecify.annotations.NullMarked;
