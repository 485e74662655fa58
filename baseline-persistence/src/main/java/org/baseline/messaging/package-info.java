/**
 * Carries messages between organizations and jobs between the instances of a node. Both are stored
 * in the business transaction and cross the broker only after it has committed.
 */
package org.baseline.messaging;
