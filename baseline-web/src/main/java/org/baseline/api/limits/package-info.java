/** Bounds the rate of requests and the size of their bodies. */
package org.baseline.api.limits;
