/** What the kernels do to suit HotSpot. No result depends on it. */
@NullMarked
package dev.tyto.radar.kernel.jvm;

import org.jspecify.annotations.NullMarked;
