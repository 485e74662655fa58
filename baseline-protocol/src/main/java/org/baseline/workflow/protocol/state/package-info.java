/** What a party knows of an instance: immutable values, and the changes that they allow. */
package org.baseline.workflow.protocol.state;
