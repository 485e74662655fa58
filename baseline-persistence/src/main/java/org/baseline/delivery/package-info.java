/** Connects an organization's own systems: tells them of records, and takes records from them. */
package org.baseline.delivery;
