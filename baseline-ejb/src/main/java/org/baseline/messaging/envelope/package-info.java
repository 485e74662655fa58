/** The signed and encrypted form in which a message travels. */
package org.baseline.messaging.envelope;
