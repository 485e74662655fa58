/**
 * A Jakarta Connectors adapter that feeds JetStream work queues to message-driven beans, and the
 * connection through which the application declares those queues and publishes.
 */
package org.baseline.nats;
