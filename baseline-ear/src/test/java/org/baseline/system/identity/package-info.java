/** System tests of users, organizations and signing in. */
package org.baseline.system.identity;
