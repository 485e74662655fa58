/** Completes and serves the API's description. */
package org.baseline.api.openapi;
