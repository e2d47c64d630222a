/** What feeds the topic of observations: a site's reports, blah2 nodes and ADS-B. */
@NullMarked
package dev.tyto.cli.network;

import org.jspecify.annotations.NullMarked;
