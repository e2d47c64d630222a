/** The broadcasts that the radar demodulates: how each is recognised, and its symbols. */
@NullMarked
package dev.tyto.radar.waveform;

import org.jspecify.annotations.NullMarked;
