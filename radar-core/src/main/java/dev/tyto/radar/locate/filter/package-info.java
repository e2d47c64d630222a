/** The filters of an aircraft's motion and of the receivers' offsets. */
@NullMarked
package dev.tyto.radar.locate.filter;

import org.jspecify.annotations.NullMarked;
