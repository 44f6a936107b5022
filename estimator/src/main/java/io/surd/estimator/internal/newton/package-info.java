/** The default solver: penalised Newton steps on the convex dual. */
@NullMarked
package io.surd.estimator.internal.newton;

import org.jspecify.annotations.NullMarked;
