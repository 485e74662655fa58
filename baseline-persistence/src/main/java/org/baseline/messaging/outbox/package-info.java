/** Stores messages in the business transaction, and publishes them once it has committed. */
package org.baseline.messaging.outbox;
