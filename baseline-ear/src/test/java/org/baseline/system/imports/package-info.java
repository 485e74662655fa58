/** System tests of imports. */
package org.baseline.system.imports;
