/** WAV and RF64, as files of samples. */
@NullMarked
package dev.tyto.io.wav;

import org.jspecify.annotations.NullMarked;
