/** Names what the radar found from ADS-B, and scores each receiver against it. */
@NullMarked
package dev.tyto.radar.locate.adsb;

import org.jspecify.annotations.NullMarked;
