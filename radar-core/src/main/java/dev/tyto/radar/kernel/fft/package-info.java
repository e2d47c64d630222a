/** The FFT, Welch's spectra, and the buffers and plans that a thread keeps between CPIs. */
@NullMarked
package dev.tyto.radar.kernel.fft;

import org.jspecify.annotations.NullMarked;
