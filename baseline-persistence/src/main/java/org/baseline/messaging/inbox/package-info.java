/** Takes envelopes from the broker, and has each message handled once. */
package org.baseline.messaging.inbox;
