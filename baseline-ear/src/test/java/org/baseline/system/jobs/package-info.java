/** Tests of jobs inside the container. */
package org.baseline.system.jobs;
