/** What systems are told: the bodies of notices, and their ids. */
package org.baseline.delivery.notices;
