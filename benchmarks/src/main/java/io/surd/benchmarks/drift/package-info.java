/** How often alerts and anomalies are right, beside KS, PSI and Wasserstein. */
@NullMarked
package io.surd.benchmarks.drift;

import org.jspecify.annotations.NullMarked;
