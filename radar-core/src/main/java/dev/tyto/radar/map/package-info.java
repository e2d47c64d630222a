/**
 * Stage 6. A grid comes in, and its cross-ambiguity function goes out: χ(τ, f) = Σ
 * r·conj(s)·exp(−i2π(f·t − ν·τ)), following each Doppler's range walk and carrier shift.
 */
@NullMarked
package dev.tyto.radar.map;

import org.jspecify.annotations.NullMarked;
