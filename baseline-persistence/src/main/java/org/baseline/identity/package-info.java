/** Who is asking: users, the organizations that they act for, their roles and credentials. */
package org.baseline.identity;
