/** What a capture shows of an array's elements and of its geometry. */
@NullMarked
package dev.tyto.radar.inspect.array;

import org.jspecify.annotations.NullMarked;
