/** What other sites and programs tell the locator, as JSON: reports, blah2's frames and ADS-B. */
@NullMarked
package dev.tyto.schemas.feed;

import org.jspecify.annotations.NullMarked;
