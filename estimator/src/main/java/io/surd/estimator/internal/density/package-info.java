/** Evaluation and storage of the parts of a density. */
@NullMarked
package io.surd.estimator.internal.density;

import org.jspecify.annotations.NullMarked;
