/** System tests of provers. */
package org.baseline.system.privacy;
