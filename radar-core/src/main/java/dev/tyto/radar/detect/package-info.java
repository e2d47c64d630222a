/**
 * Stage 7. A map comes in. Its peaks go out, with their accelerations, and with their SNR over a
 * noise that keeps the false-alarm rate constant (CFAR).
 */
@NullMarked
package dev.tyto.radar.detect;

import org.jspecify.annotations.NullMarked;
