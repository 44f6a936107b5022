/** The HTTP server: probes, API and dashboard. */
@NullMarked
package io.surd.app.internal.web;

import org.jspecify.annotations.NullMarked;
