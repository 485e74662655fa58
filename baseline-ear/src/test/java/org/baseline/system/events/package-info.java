/** System tests of the event stream. */
package org.baseline.system.events;
