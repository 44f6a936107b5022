/** Named settings: their definitions, parsers and values. */
@NullMarked
package io.surd.topology.internal.settings;

import org.jspecify.annotations.NullMarked;
