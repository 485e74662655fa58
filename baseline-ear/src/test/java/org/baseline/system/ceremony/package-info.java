/** System tests of the shared set-up. */
package org.baseline.system.ceremony;
