/** What is done to a sample before a solver sees it, and to its ends afterwards. */
@NullMarked
package io.surd.estimator.internal.sample;

import org.jspecify.annotations.NullMarked;
