/** Recordings and live receivers, as chunks of samples. Start at {@link dev.tyto.io.Input}. */
@NullMarked
package dev.tyto.io;

import org.jspecify.annotations.NullMarked;
