/** System tests of the verification API. */
package org.baseline.system.claims;
