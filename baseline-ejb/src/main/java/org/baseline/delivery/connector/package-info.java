/** What a connector for one type of system implements, and what the node gives it. */
package org.baseline.delivery.connector;
