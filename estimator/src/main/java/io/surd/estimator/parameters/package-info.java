/** The numbers that define a density, as plain immutable values. */
@NullMarked
package io.surd.estimator.parameters;

import org.jspecify.annotations.NullMarked;
