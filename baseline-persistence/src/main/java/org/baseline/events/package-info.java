/** A numbered log of what happens to each organization, which integrators follow as a stream. */
package org.baseline.events;
