/** System tests of systems of record and their webhooks. */
package org.baseline.system.delivery;
