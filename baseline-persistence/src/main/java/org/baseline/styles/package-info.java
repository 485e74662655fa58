/** How entities are drawn: stored styles, and the calculator that resolves them for an entity. */
package org.baseline.styles;
