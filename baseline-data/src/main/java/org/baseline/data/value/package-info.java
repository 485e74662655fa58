/** Reading numbers, dates and patterns out of users' text, exactly and at a bounded cost. */
package org.baseline.data.value;
