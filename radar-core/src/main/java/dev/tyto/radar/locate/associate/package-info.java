/** Finds the bistatic tracks that belong to one aircraft. */
@NullMarked
package dev.tyto.radar.locate.associate;

import org.jspecify.annotations.NullMarked;
