/** System tests of workgroups and their members. */
package org.baseline.system.registry;
