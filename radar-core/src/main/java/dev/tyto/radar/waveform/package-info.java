/**
 * Stage 2. The reference comes in, and a lock on DVB-T (EN 300 744), DAB (EN 300 401) or plain OFDM
 * goes out. FM is recognised by its steady envelope.
 */
@NullMarked
package dev.tyto.radar.waveform;

import org.jspecify.annotations.NullMarked;
