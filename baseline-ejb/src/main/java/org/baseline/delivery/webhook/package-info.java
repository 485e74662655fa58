/** Systems that take notices over HTTP, as Standard Webhooks lays down. */
package org.baseline.delivery.webhook;
