/** Why a capture does or does not work: measurements that need no lock, and a diagnosis. */
@NullMarked
package dev.tyto.radar.inspect;

import org.jspecify.annotations.NullMarked;
