/** The node's own broker and its queues, and the logins for partners' brokers. */
package org.baseline.messaging.broker;
