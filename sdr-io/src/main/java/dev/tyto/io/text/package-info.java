/** Samples as rows of numbers, such as bladeRF-cli's CSV. */
@NullMarked
package dev.tyto.io.text;

import org.jspecify.annotations.NullMarked;
