/** The radar's options. */
@NullMarked
package dev.tyto.radar.settings;

import org.jspecify.annotations.NullMarked;
