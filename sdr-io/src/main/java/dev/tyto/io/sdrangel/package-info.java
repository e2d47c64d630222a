/** SDRangel's .sdriq files. */
@NullMarked
package dev.tyto.io.sdrangel;

import org.jspecify.annotations.NullMarked;
