/** The running service and its life cycle. */
@NullMarked
package io.surd.app.internal.service;

import org.jspecify.annotations.NullMarked;
