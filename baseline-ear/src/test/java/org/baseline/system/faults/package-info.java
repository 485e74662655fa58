/** System tests in which a partner lies, two act at once, or a server fails. */
package org.baseline.system.faults;
