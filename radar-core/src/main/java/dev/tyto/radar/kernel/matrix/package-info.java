/** Dense complex matrices: products, the top eigenpairs, and the projection on the PSD cone. */
@NullMarked
package dev.tyto.radar.kernel.matrix;

import org.jspecify.annotations.NullMarked;
