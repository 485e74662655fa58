/** What the node serves beside the API: the console and the metrics. */
package org.baseline.api.pages;
