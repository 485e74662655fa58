/** Reads bodies and parameters strictly, and names what does not fit. */
package org.baseline.api.json;
