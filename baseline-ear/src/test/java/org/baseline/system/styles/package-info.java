/** System tests of styles. */
package org.baseline.system.styles;
