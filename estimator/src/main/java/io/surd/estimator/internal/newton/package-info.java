/** Fits one series on one scale, by penalised Newton steps on the convex dual. */
@NullMarked
package io.surd.estimator.internal.newton;

import org.jspecify.annotations.NullMarked;
