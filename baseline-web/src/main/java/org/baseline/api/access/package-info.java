/** Who may call a route. */
package org.baseline.api.access;
