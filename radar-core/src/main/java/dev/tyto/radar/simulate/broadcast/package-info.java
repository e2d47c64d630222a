/** A scene's station in, its signal out, at the receiver's own instants. */
@NullMarked
package dev.tyto.radar.simulate.broadcast;

import org.jspecify.annotations.NullMarked;
