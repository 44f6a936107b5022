/** Hands alerts to Alertmanager and to webhooks. */
@NullMarked
package io.surd.app.internal.notify;

import org.jspecify.annotations.NullMarked;
