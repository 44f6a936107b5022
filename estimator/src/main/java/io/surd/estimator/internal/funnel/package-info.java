/** The paper's solver: funnel diffusion on the SURD score. */
@NullMarked
package io.surd.estimator.internal.funnel;

import org.jspecify.annotations.NullMarked;
