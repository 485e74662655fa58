/** System tests of entities. */
package org.baseline.system.entity;
