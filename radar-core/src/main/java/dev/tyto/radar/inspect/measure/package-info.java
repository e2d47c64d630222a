/**
 * Samples in, figures out: levels, spectra, the band, the skew and dropped samples. Nothing here
 * judges them.
 */
@NullMarked
package dev.tyto.radar.inspect.measure;

import org.jspecify.annotations.NullMarked;
