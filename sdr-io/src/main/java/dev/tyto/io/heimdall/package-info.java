/** The frames of Heimdall, the KrakenSDR's firmware, live or recorded, as a source. */
@NullMarked
package dev.tyto.io.heimdall;

import org.jspecify.annotations.NullMarked;
