/** Files of samples in any layout, and the source that picks two channels out of them. */
@NullMarked
package dev.tyto.io.file;

import org.jspecify.annotations.NullMarked;
