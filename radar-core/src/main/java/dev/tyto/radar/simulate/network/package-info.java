/** Flights over a network of receivers, and what each receiver detects of them, without samples. */
@NullMarked
package dev.tyto.radar.simulate.network;

import org.jspecify.annotations.NullMarked;
