/** The test network, and the clients and stand-ins that tests of several contexts share. */
package org.baseline.system.support;
