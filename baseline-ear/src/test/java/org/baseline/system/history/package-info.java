/** System tests of historic records. */
package org.baseline.system.history;
