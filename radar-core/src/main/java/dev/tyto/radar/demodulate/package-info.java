/**
 * Stage 3. A locked broadcast comes in. For each block its symbols s go out, with what the static
 * channel H leaves of the surveillance: S − H∘s.
 */
@NullMarked
package dev.tyto.radar.demodulate;

import org.jspecify.annotations.NullMarked;
