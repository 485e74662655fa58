/** Keys and secrets, encrypted at rest under a master key that the database never sees. */
package org.baseline.vault;
